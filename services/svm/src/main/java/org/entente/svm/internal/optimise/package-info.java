/** Small optimisers that know nothing of rows. */
@NullMarked
package org.entente.svm.internal.optimise;

import org.jspecify.annotations.NullMarked;
