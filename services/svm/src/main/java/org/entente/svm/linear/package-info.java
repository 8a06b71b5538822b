/** Encoded rows, and the local step that every training method takes on them. */
@NullMarked
package org.entente.svm.linear;

import org.jspecify.annotations.NullMarked;
