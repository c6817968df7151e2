/** Internal: results as exact, typed values, on their way from a pipeline to a writer. */
@NullMarked
package org.epsfactor.result;

import org.jspecify.annotations.NullMarked;
