/**
 * Internal: what one call of the engine runs on: threads, a cluster, a budget, and ways to report
 * and stop.
 */
@NullMarked
package org.epsfactor.runtime;

import org.jspecify.annotations.NullMarked;
