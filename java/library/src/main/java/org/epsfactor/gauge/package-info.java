/** Internal: rational changes of basis that make a connection compatible. */
@NullMarked
package org.epsfactor.gauge;

import org.jspecify.annotations.NullMarked;
