/** Internal: finds the rotation of a polylogarithmic system from its singular points. */
@NullMarked
package org.epsfactor.canonical;

import org.jspecify.annotations.NullMarked;
