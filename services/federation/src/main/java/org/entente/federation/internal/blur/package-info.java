/** The secret noise with which a member blurs its part of a sum. */
@NullMarked
package org.entente.federation.internal.blur;

import org.jspecify.annotations.NullMarked;
