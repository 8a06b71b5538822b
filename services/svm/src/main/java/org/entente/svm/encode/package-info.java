/** Turns a table's raw cells into the features that a classifier weighs. */
@NullMarked
package org.entente.svm.encode;

import org.jspecify.annotations.NullMarked;
