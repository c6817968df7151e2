/** Internal: the steps of each job, from its input to a certified result. */
@NullMarked
package org.epsfactor.pipeline;

import org.jspecify.annotations.NullMarked;
