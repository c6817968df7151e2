/** Internal: decides which integrals over periods are new functions, and gives the others. */
@NullMarked
package org.epsfactor.epsform.primitives;

import org.jspecify.annotations.NullMarked;
