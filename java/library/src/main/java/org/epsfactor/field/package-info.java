/** Internal: prime fields, their extensions, and dense polynomials and matrices over them. */
@NullMarked
package org.epsfactor.field;

import org.jspecify.annotations.NullMarked;
