/** JMH benchmarks, and timings of whole processes. docs/performance.md says how to run them. */
@NullMarked
package org.epsfactor.benchmarks;

import org.jspecify.annotations.NullMarked;
