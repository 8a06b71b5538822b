package org.entente.svm.read;

import java.util.List;
import org.entente.svm.table.Table;

/** A table, and how it was read. Guesses and warnings name lines and columns but quote no row. */
public record Reading(Table table, List<Guess> guesses, List<String> warnings) {}
