/** Internal: JSON and YAML, as trees that know their places in the file. */
@NullMarked
package org.epsfactor.io.json;

import org.jspecify.annotations.NullMarked;
