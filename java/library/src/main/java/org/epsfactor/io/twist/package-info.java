/** Internal: the file of a twist. */
@NullMarked
package org.epsfactor.io.twist;

import org.jspecify.annotations.NullMarked;
