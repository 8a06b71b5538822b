/** What a training method is given and what it gives back. */
@NullMarked
package org.entente.federation.algorithm;

import org.jspecify.annotations.NullMarked;
