/** Internal: divisors, the forms Psi_mu[Q], their three identities and their cohomology. */
@NullMarked
package org.epsfactor.twist;

import org.jspecify.annotations.NullMarked;
