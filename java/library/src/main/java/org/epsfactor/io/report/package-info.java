/** Internal: a result typeset for people, as an HTML page and for LaTeX. */
@NullMarked
package org.epsfactor.io.report;

import org.jspecify.annotations.NullMarked;
