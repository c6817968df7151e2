/** The exceptions of the public API. */
@NullMarked
package org.epsfactor.error;

import org.jspecify.annotations.NullMarked;
