/** The support vector machine as an analysis. Its phases are in {@code plan}, and its methods in {@code algorithm}. */
@NullMarked
package org.entente.federation.analysis.svm;

import org.jspecify.annotations.NullMarked;
