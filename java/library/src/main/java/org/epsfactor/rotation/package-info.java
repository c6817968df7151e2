/** Internal: compatibility, completion, the rotation R2 and the certificate. */
@NullMarked
package org.epsfactor.rotation;

import org.jspecify.annotations.NullMarked;
