/** Linear algebra over rows that the federation's passes share. */
@NullMarked
package org.entente.svm.internal.linear;

import org.jspecify.annotations.NullMarked;
