/** Internal: numerical solutions by power series, and exact series at singular points. */
@NullMarked
package org.epsfactor.series;

import org.jspecify.annotations.NullMarked;
