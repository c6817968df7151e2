/** Internal: writes a factorised connection with letters and constant matrices. */
@NullMarked
package org.epsfactor.dlog;

import org.jspecify.annotations.NullMarked;
