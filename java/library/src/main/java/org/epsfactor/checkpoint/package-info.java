/** Internal: keeps the answers of a run on disk, so that a killed one can go on. */
@NullMarked
package org.epsfactor.checkpoint;

import org.jspecify.annotations.NullMarked;
