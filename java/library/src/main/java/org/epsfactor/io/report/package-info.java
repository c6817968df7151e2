/** Internal: the HTML page about a result. */
@NullMarked
package org.epsfactor.io.report;

import org.jspecify.annotations.NullMarked;
