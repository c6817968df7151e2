/** Internal: readers and writers of files. */
@NullMarked
package org.epsfactor.io;

import org.jspecify.annotations.NullMarked;
