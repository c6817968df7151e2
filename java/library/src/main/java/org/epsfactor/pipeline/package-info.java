/** Internal: the steps of each command, in order. A class here only calls them. */
@NullMarked
package org.epsfactor.pipeline;

import org.jspecify.annotations.NullMarked;
