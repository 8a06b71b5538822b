/** Writes models and predictions in the formats of other programs. */
@NullMarked
package org.entente.svm.export;

import org.jspecify.annotations.NullMarked;
