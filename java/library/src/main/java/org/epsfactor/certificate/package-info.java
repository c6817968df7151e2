/** Internal: every check of a result. */
@NullMarked
package org.epsfactor.certificate;

import org.jspecify.annotations.NullMarked;
