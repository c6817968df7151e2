/** Internal: complex numbers of many digits, and the recurrences of their power series. */
@NullMarked
package org.epsfactor.number;

import org.jspecify.annotations.NullMarked;
