/** Internal: rational and algebraic solutions of linear systems, found modulo primes. */
@NullMarked
package org.epsfactor.sections;

import org.jspecify.annotations.NullMarked;
