package org.entente.svm.table;

/** Where in a table file a block begins, and the number of its first row. */
record BlockStart(long position, int row) {}
