package org.entente.federation.plan.schema;

import java.util.List;
import org.apiguardian.api.API;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Seat;
import org.entente.federation.internal.schema.ClassAgreement;
import org.entente.federation.internal.schema.LevelMatching;
import org.entente.federation.internal.schema.NamedValues;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.model.Target;

/** The labels and levels that one site names, or the union of all sites', as in {@link NamedValues}. */
@API(status = API.Status.INTERNAL)
public record Vocabulary(List<String> labels, List<List<String>> levels) {

    public Vocabulary {
        labels = List.copyOf(labels);
        levels = levels.stream().map(List::copyOf).toList();
    }

    /** Shows this vocabulary to all members, and gives the union of theirs. */
    public Flow<Vocabulary> united() {
        return new NamedValues(labels, levels)
                .exchange()
                .map(shown -> NamedValues.union(shown, LevelMatching.BY_VALUE))
                .map(union -> new Vocabulary(union.labels(), union.levels()));
    }

    /** The classes to predict. {@code remedy} says what to do when fewer than two were named. */
    public Target target(SessionSpec spec, Seat seat, boolean indexed, String remedy) {
        return ClassAgreement.target(spec, seat, labels, indexed, remedy);
    }
}
