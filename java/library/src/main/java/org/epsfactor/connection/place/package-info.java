/** Internal: the points of a line, and values and expansions there, recorded on a trace. */
@NullMarked
package org.epsfactor.connection.place;

import org.jspecify.annotations.NullMarked;
