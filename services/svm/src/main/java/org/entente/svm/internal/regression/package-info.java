/** The sums behind a regression's metrics. Nothing here is promised to other programs. */
@NullMarked
package org.entente.svm.internal.regression;

import org.jspecify.annotations.NullMarked;
