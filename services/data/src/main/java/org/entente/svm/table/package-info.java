/** Rows as they were uploaded: named columns or indexed entries, in memory or in a mapped file. */
@NullMarked
package org.entente.svm.table;

import org.jspecify.annotations.NullMarked;
