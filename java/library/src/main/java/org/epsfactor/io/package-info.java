/**
 * Internal: what all file formats share: decoding text, spelling formulae, and writing files
 * safely.
 */
@NullMarked
package org.epsfactor.io;

import org.jspecify.annotations.NullMarked;
