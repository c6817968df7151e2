/** Internal: the rotation R2, with its periods and quadratures. */
@NullMarked
package org.epsfactor.rotation;

import org.jspecify.annotations.NullMarked;
