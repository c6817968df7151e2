/** Internal: from values modulo primes to rational functions. */
@NullMarked
package org.epsfactor.reconstruct;

import org.jspecify.annotations.NullMarked;
