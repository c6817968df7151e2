/** Internal: the lines through a base point, and systems on them, recorded on a trace. */
@NullMarked
package org.epsfactor.connection.line;

import org.jspecify.annotations.NullMarked;
