package org.entente.federation.spec;

import static org.entente.federation.spec.FieldChecks.name;
import static org.entente.federation.spec.FieldChecks.names;
import static org.entente.federation.spec.FieldChecks.range;
import static org.entente.federation.spec.FieldChecks.require;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.protocol.Terms;
import org.entente.federation.topology.TopologySpec;
import org.entente.svm.table.Names;
import org.jspecify.annotations.Nullable;

/** The ranges of a spec's fields, and which of them go together. */
final class SpecCheck {
    static final int MAX_NAMES = 10_000;
    private static final int MAX_COSTS = 20;
    private static final Duration MAX_WAIT = Duration.ofDays(365);

    private final SessionSpec spec;

    SpecCheck(SessionSpec spec) {
        this.spec = spec;
    }

    void run() {
        federation();
        columns();
        RowFieldsCheck.run(spec);
        problem();
        kernel();
        methods();
        evaluation();
        if (spec.validation() != null) {
            validation();
        }
        Privacy privacy = spec.privacy();
        if (privacy != null) {
            PrivacyCheck.run(spec, privacy);
        }
    }

    private void federation() {
        require(spec.dataset() != null, "dataset is required: the name under which the rows were uploaded.");
        name("dataset", spec.dataset());
        require(spec.members() != null, "members is required: the participants that train together.");
        names("members", spec.members(), 1, Terms.MAX_MEMBERS);
        require(
                spec.waitLimit().toSeconds() >= 1 && spec.waitLimit().compareTo(MAX_WAIT) <= 0,
                "waitLimit must be from PT1S to P365D.");
        TopologySpec topology = spec.topology();
        if (topology != null) {
            try {
                topology.check(spec.members());
            } catch (IllegalArgumentException e) {
                throw new SessionFailure(SessionFailure.Cause.INVALID_SPEC, String.valueOf(e.getMessage()));
            }
        }
    }

    private void columns() {
        name("label", spec.label());
        name("overlap", spec.overlap());
        name("copies", spec.copies());
        names("exclude", spec.exclude(), 0, MAX_NAMES);
        names("categorical", spec.categorical(), 0, MAX_NAMES);
        names("positiveLabels", spec.positiveLabels(), 1, MAX_NAMES);
        require(spec.overlap() == null || spec.copies() == null, "overlap and copies do the same job: give one.");
        apart(
                "exclude",
                spec.exclude(),
                "label",
                Stream.ofNullable(spec.label()).toList());
        apart("exclude", spec.exclude(), "categorical", spec.categorical());
    }

    private static void apart(String field, @Nullable List<String> names, String other, @Nullable List<String> others) {
        if (names != null && others != null) {
            Set<String> keys = others.stream().map(Names::key).collect(Collectors.toSet());
            names.forEach(name ->
                    require(!keys.contains(Names.key(name)), field + " and " + other + " both name '" + name + "'."));
        }
    }

    private void problem() {
        require(!spec.costs().isEmpty() && spec.costs().size() <= MAX_COSTS, "C takes 1 to " + MAX_COSTS + " values.");
        spec.costs().forEach(c -> range("C", c, 1e-9, 1e9));
        range("lossBudget", spec.lossBudget(), 0, 1e15);
        require(spec.c() == null || spec.lossBudget() == null, "lossBudget stands in place of C: give one of them.");
        require(
                spec.c() == null || !Boolean.TRUE.equals(spec.hardMargin()),
                "hardMargin allows no loss for C to weigh: give one of them.");
        range("tolerance", spec.tolerance(), 1e-10, 0.5);
        range("maxRounds", spec.maxRounds(), 1, 1_000_000);
    }

    private void kernel() {
        Kernel kernel = spec.kernel();
        boolean rbf = spec.rbf().isPresent();
        require(spec.sharedPoints() == null || rbf, "sharedPoints needs a kernel of the type rbf.");
        if (kernel == null) {
            return;
        }
        require(kernel.type() != null, "kernel.type is required: linear or rbf.");
        require(rbf || kernel.gamma() == null, "kernel.gamma goes with the type rbf.");
        require(rbf || kernel.features() == null, "kernel.features goes with the type rbf.");
        range("kernel.gamma", kernel.gamma(), 1e-12, 1e12);
        range("kernel.features", kernel.features(), 2, 20_000);
        require(
                spec.sharedPoints() == null || kernel.features() == null,
                "sharedPoints stands in place of kernel.features: give one of them.");
    }

    private void methods() {
        range("eta", spec.eta(), 1e-9, 1e9);
        range("gamma", spec.gamma(), 1e-9, 1e9);
        range("rho", spec.rho(), 1e-9, 1e9);
        range("noise", spec.noise(), 0, 1e6);
        range("quantizeBits", spec.quantizeBits(), 2, 16);
        range("averaging", spec.averaging(), 0.001, 1);
        range("relaxation", spec.relaxation(), 0.001, 1.999);
        range("sharedPoints", spec.sharedPoints(), 1, 2000);
        range("batchSize", spec.batchSize(), 1, 100_000);
    }

    private void validation() {
        require(spec.members().size() > 1, "validation leaves one site out, so it needs two members or more.");
        require(!spec.online(), "validation does not go with online, since it would run again at every change.");
        require(
                spec.overlap() == null && spec.copies() == null,
                "validation does not go with overlap or copies, since a site's rows would not be left out.");
        require(
                spec.sharedPoints() == null,
                "validation does not go with sharedPoints, under which a model holds its site's rows.");
    }

    private void evaluation() {
        range("holdout", spec.holdout(), 0, 0.9);
        range("folds", spec.folds(), 2, 20);
        boolean chooses = spec.costs().size() > 1;
        require(spec.folds() == null || chooses, "folds goes with a list of values for C.");
        require(!chooses || !spec.online(), "online takes one value for C: choose it in a session before.");
        require(
                spec.overlap() == null || spec.holdout() == 0,
                "holdout does not go with overlap, since a row held out at one site could be trained on at another.");
    }
}
