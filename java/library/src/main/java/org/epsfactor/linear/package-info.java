/**
 * Internal: the kernel. A sparse elimination is learned at one point ({@link
 * org.epsfactor.linear.Echelon}), recorded ({@link org.epsfactor.linear.Recorder}), compiled to a
 * flat program and replayed with one probe in each SIMD lane.
 */
@NullMarked
package org.epsfactor.linear;

import org.jspecify.annotations.NullMarked;
