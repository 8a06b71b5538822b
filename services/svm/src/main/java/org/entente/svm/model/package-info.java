/** A trained model: its classes and classifiers, its stored forms, and prediction. */
@NullMarked
package org.entente.svm.model;

import org.jspecify.annotations.NullMarked;
