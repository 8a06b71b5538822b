/** Reads files as people save them into tables, and says what it had to guess. */
@NullMarked
package org.entente.svm.read;

import org.jspecify.annotations.NullMarked;
