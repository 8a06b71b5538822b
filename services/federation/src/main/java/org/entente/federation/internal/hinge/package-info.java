/** An SVM's problem as rows that are read by passes, which is how the default method takes it. */
@NullMarked
package org.entente.federation.internal.hinge;

import org.jspecify.annotations.NullMarked;
