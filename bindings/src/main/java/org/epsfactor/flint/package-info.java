/** Internal: the native back end, bound by JNA and found by the library as a service. */
@NullMarked
package org.epsfactor.flint;

import org.jspecify.annotations.NullMarked;
