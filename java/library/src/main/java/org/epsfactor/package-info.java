/**
 * The public API, which starts at {@link org.epsfactor.Epsfactor}. With {@code org.epsfactor.error}
 * it is all that stays compatible between releases; the other packages are internal.
 */
@NullMarked
package org.epsfactor;

import org.jspecify.annotations.NullMarked;
