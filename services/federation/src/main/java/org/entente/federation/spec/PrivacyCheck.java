package org.entente.federation.spec;

import static org.entente.federation.spec.FieldChecks.names;
import static org.entente.federation.spec.FieldChecks.range;
import static org.entente.federation.spec.FieldChecks.require;

import java.util.List;

/** The checks on a spec that asks for differential privacy. */
final class PrivacyCheck {
    private PrivacyCheck() {}

    static void run(SessionSpec spec, Privacy privacy) {
        require(privacy.epsilon() != null, "privacy.epsilon is required, for instance 1.");
        require(privacy.delta() != null, "privacy.delta is required, for instance 0.000001.");
        range("privacy.epsilon", privacy.epsilon(), 0.001, 100);
        range("privacy.delta", privacy.delta(), 1e-15, 0.01);
        range("privacy.highestIndex", privacy.highestIndex(), 1, 1_000_000);
        names("privacy.classes", privacy.classes(), 2, SpecCheck.MAX_NAMES);
        List<Privacy.Declared> columns = privacy.columns();
        if (columns != null) {
            columns.forEach(PrivacyCheck::column);
            names(
                    "privacy.columns",
                    columns.stream().map(Privacy.Declared::name).toList(),
                    1,
                    SpecCheck.MAX_NAMES);
        }
        withoutExactFigures(spec);
    }

    private static void column(Privacy.Declared column) {
        require(column != null && column.name() != null, "Each of privacy.columns needs a name.");
        Double min = column.min();
        Double max = column.max();
        require(
                column.levels() != null
                        ? min == null && max == null
                        : min != null && max != null && max - min >= 1e-30 && max - min <= 1e30,
                "privacy.columns gives '" + column.name() + "' either levels, or a min below a max.");
        names("privacy.columns.levels", column.levels(), 1, SpecCheck.MAX_NAMES);
    }

    private static void withoutExactFigures(SessionSpec spec) {
        String noised = " does not go with privacy, which trains by noisy gradients and lets no exact figure leave.";
        require(spec.algorithm().equals("auto"), "algorithm " + spec.algorithm() + noised);
        for (Parameter parameter : Parameter.values()) {
            require(parameter == Parameter.C || !parameter.givenIn(spec), parameter.field() + noised);
        }
        require(spec.costs().size() == 1, "A list of values for C" + noised);
        require(spec.classWeight() == null, "classWeight" + noised);
        require(spec.classWeights() == null, "classWeights" + noised);
        require(spec.sampleWeight() == null, "sampleWeight" + noised);
        require(spec.validation() == null, "validation" + noised);
        require(
                spec.group() == null,
                "group does not go with privacy, whose guarantee is for a row. Put the column in exclude.");
        require(!Boolean.TRUE.equals(spec.probability()), "probability" + noised);
        require(spec.holdout() == 0, "holdout" + noised + " Evaluate the model on a dataset of your own.");
        require(!spec.online(), "online does not go with privacy, whose budget pays for a fixed number of rounds.");
        range("With privacy, maxRounds", spec.maxRounds(), 1, 10_000);
    }
}
