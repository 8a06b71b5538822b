package org.entente.svm.encode;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;
import org.apiguardian.api.API;

/** Consecutive, unscaled LIBSVM indexes. Each feature is made when it is asked for. */
@API(status = API.Status.INTERNAL)
public final class IndexRange extends AbstractList<Feature> implements RandomAccess, Serializable {
    private final int first;
    private final int count;

    IndexRange(int first, int count) {
        if (first < 0 || count < 0 || (long) first + count - 1 > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("indexes must lie between 0 and " + Integer.MAX_VALUE);
        }
        this.first = first;
        this.count = count;
    }

    public int first() {
        return first;
    }

    @Override
    public int size() {
        return count;
    }

    @Override
    public Feature get(int position) {
        return new Feature.Numeric(Integer.toString(first + Objects.checkIndex(position, count)), 0, 1);
    }

    /** The index that a column's name spells, or −1. */
    static int parse(String column) {
        try {
            return Math.max(-1, Integer.parseInt(column.strip()));
        } catch (NumberFormatException notAnIndex) {
            return -1;
        }
    }
}
