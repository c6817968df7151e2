/** Internal: probes on an Apache Spark cluster, found by the library as a service. */
@NullMarked
package org.epsfactor.spark;

import org.jspecify.annotations.NullMarked;
