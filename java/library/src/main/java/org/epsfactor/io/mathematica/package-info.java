/** Internal: Mathematica's syntax. */
@NullMarked
package org.epsfactor.io.mathematica;

import org.jspecify.annotations.NullMarked;
