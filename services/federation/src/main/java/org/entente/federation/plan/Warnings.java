package org.entente.federation.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.entente.federation.flow.Journal;

/** The warnings that every member comes to, told at once and kept for the result. */
final class Warnings implements Consumer<String> {
    private static final int MOST = 50;

    private final Journal journal;
    private final List<String> told = new ArrayList<>();

    Warnings(Journal journal) {
        this.journal = journal;
    }

    @Override
    public void accept(String warning) {
        if (told.size() <= MOST) {
            String text = told.size() < MOST ? warning : "There are more warnings than the " + MOST + " shown.";
            told.add(text);
            journal.warn(text);
        }
    }

    List<String> all() {
        return List.copyOf(told);
    }
}
