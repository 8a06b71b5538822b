package org.entente.svm.encode;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.entente.svm.table.Names;
import org.jspecify.annotations.Nullable;

/** Finds a cell among levels or classes, however it is spelt. */
public final class Lookup {
    private static final int MOST_REMEMBERED = 4096;

    private final Map<String, Integer> positions = new HashMap<>();

    /** Throws {@link IllegalArgumentException} if two names match each other. */
    public Lookup(List<String> names) {
        for (String name : names) {
            if (positions.put(Names.key(name), positions.size()) != null) {
                throw new IllegalArgumentException("'" + name + "' comes twice");
            }
        }
    }

    public Finder finder() {
        return new Finder();
    }

    /** For one thread. It remembers spellings, since making a key costs far more than the search. */
    public final class Finder {
        private final Map<String, Integer> remembered = new HashMap<>();

        private Finder() {}

        /** The position of the name that this cell matches, or −1. */
        public int find(@Nullable String cell) {
            if (cell == null) {
                return -1;
            }
            Integer position = remembered.get(cell);
            if (position == null) {
                position = positions.getOrDefault(Names.key(cell), -1);
                if (remembered.size() < MOST_REMEMBERED) {
                    remembered.put(cell, position);
                }
            }
            return position;
        }
    }
}
