/** Internal: results as plain data, with their expressions as text. */
@NullMarked
package org.epsfactor.result;

import org.jspecify.annotations.NullMarked;
