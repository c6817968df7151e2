/**
 * Internal: the rational maps of a block to itself and to its dual, which spare a rotation its
 * functions.
 */
@NullMarked
package org.epsfactor.duality;

import org.jspecify.annotations.NullMarked;
