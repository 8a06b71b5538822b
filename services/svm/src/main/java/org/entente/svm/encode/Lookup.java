package org.entente.svm.encode;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import org.entente.svm.table.Levels;
import org.jspecify.annotations.Nullable;

/** Finds a cell among levels or classes, however it is spelt. */
@API(status = API.Status.INTERNAL)
public final class Lookup {
    private static final int MOST_REMEMBERED = 4096;

    private final Levels levels;

    /** Throws {@link IllegalArgumentException} if two names match each other. */
    public Lookup(List<String> names) {
        levels = new Levels(names);
        for (int position = 0; position < names.size(); position++) {
            if (levels.indexOf(names.get(position)) != position) {
                throw new IllegalArgumentException("'" + names.get(position) + "' comes twice");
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
                position = levels.indexOf(cell);
                if (remembered.size() < MOST_REMEMBERED) {
                    remembered.put(cell, position);
                }
            }
            return position;
        }
    }
}
