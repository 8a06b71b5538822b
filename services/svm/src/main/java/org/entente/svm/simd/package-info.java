/** The inner loops, on the Vector API where the runtime has it. */
@NullMarked
package org.entente.svm.simd;

import org.jspecify.annotations.NullMarked;
