/** Internal: exact polynomials, rational functions, matrices and expressions. */
@NullMarked
package org.epsfactor.algebra;

import org.jspecify.annotations.NullMarked;
