/** Internal: the files of Kira: its configuration, lists, systems and tables. */
@NullMarked
package org.epsfactor.io.kira;

import org.jspecify.annotations.NullMarked;
