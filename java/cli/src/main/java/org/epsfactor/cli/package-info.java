/** The command line. Its options, files and exit statuses are public; its classes are not. */
@NullMarked
package org.epsfactor.cli;

import org.jspecify.annotations.NullMarked;
