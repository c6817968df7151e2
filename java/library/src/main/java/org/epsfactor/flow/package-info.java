/** Internal: the values of Feynman integrals with no input, by auxiliary mass flow. */
@NullMarked
package org.epsfactor.flow;

import org.jspecify.annotations.NullMarked;
