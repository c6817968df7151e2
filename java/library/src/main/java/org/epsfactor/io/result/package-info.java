/** Internal: spells exact results, and writes and reads epsfactor's own result files. */
@NullMarked
package org.epsfactor.io.result;

import org.jspecify.annotations.NullMarked;
