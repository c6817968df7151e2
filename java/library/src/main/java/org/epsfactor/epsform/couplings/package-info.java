/** Internal: the change of basis that gives a system with periods its best couplings. */
@NullMarked
package org.epsfactor.epsform.couplings;

import org.jspecify.annotations.NullMarked;
