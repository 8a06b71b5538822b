/** What a prediction of any model needs beside its scores. */
@NullMarked
package org.entente.svm.internal.predict;

import org.jspecify.annotations.NullMarked;
