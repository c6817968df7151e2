/**
 * Internal: the period matrix of each block at eps = 0, in as few functions as its relations allow.
 */
@NullMarked
package org.epsfactor.periods;

import org.jspecify.annotations.NullMarked;
