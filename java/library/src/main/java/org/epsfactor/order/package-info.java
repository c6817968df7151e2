/**
 * Internal: blow-ups, pole orders and residues, localisations, and the order that picks the
 * masters.
 */
@NullMarked
package org.epsfactor.order;

import org.jspecify.annotations.NullMarked;
