/** Training with differential privacy: the noise, its accounting and the noisy descent. */
@NullMarked
package org.entente.federation.privacy;

import org.jspecify.annotations.NullMarked;
