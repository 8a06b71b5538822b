package org.entente.federation.internal.schema;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.entente.federation.flow.Flow;
import org.entente.svm.table.Levels;

/**
 * The labels and levels that one site names, or the union of all sites'. Its JSON is part of the protocol.
 *
 * @param levels one list for each agreed column, empty for a column of numbers
 */
public record NamedValues(List<String> labels, List<List<String>> levels) {

    public NamedValues {
        labels = List.copyOf(labels);
        levels = levels.stream().map(List::copyOf).toList();
    }

    /** Shows these values to all members, and gives each member's. */
    public Flow<List<NamedValues>> exchange() {
        return SchemaMessages.gather(this, NamedValues.class).map(shown -> {
            for (int member = 0; member < shown.size(); member++) {
                if (shown.get(member).levels.size() != levels.size()) {
                    throw SchemaMessages.malformed(member);
                }
            }
            return shown;
        });
    }

    public static NamedValues union(List<NamedValues> shown, LevelMatching matching) {
        return new NamedValues(
                union(shown, NamedValues::labels, LevelMatching.BY_VALUE),
                IntStream.range(0, shown.get(0).levels.size())
                        .mapToObj(column -> union(shown, one -> one.levels.get(column), matching))
                        .toList());
    }

    /** The same values, with each class that the proposer names spelt its way. */
    NamedValues withClassesSpeltAs(NamedValues proposers) {
        Levels classes = new Levels(labels);
        List<String> spelt = new ArrayList<>(labels);
        proposers.labels.stream()
                .filter(label -> classes.indexOf(label) >= 0)
                .forEach(label -> spelt.set(classes.indexOf(label), label));
        return new NamedValues(spelt, levels);
    }

    private static List<String> union(
            List<NamedValues> shown, Function<NamedValues, List<String>> part, LevelMatching matching) {
        return matching.union(shown.stream().map(part).flatMap(List::stream).toList())
                .names();
    }
}
