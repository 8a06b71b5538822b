package org.entente.federation.catalog;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.entente.federation.algorithm.Algorithm;
import org.entente.federation.algorithm.Description;
import org.entente.federation.algorithm.admm.Admm;
import org.entente.federation.algorithm.auto.Auto;
import org.entente.federation.algorithm.mom.MomDsvm;
import org.entente.federation.algorithm.pdmm.Pdmm;
import org.entente.federation.algorithm.projection.RandomProjection;
import org.entente.federation.algorithm.splitting.DouglasRachford;
import org.entente.federation.algorithm.subgradient.Subgradient;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.spec.Parameter;
import org.entente.federation.spec.SessionSpec;
import org.jspecify.annotations.Nullable;

/** The methods, and whether a spec suits the one that it names. */
public final class Algorithms {
    private static final List<Algorithm> ALL = List.of(
            new Auto(),
            new MomDsvm(),
            new Pdmm(),
            new Admm(),
            new DouglasRachford(),
            new Subgradient(),
            new RandomProjection());

    private Algorithms() {}

    public static List<Description> descriptions() {
        return ALL.stream().map(Algorithm::describe).toList();
    }

    public static Algorithm named(String name) {
        return ALL.stream()
                .filter(algorithm -> algorithm.describe().name().equals(name))
                .findFirst()
                .orElseThrow(() -> invalid("algorithm is '" + name + "', but must be one of "
                        + descriptions().stream().map(Description::name).collect(Collectors.joining(", ")) + "."));
    }

    /**
     * Every check that needs no data.
     *
     * @throws SessionFailure an {@code INVALID_SPEC} that names the field
     */
    public static void check(SessionSpec spec) {
        spec.check();
        requireSvmFields(spec);
        Description method = named(spec.algorithm()).describe();
        for (Parameter parameter : Parameter.values()) {
            if (parameter.givenIn(spec) && !method.parameters().contains(parameter)) {
                throw invalid(parameter.field() + " is not a parameter of " + method.name() + ", which takes "
                        + method.parameters().stream().map(Parameter::field).collect(Collectors.joining(", ")) + ".");
            }
        }
        if (!method.parameters().contains(Parameter.C) && spec.lossBudget() == null) {
            throw invalid("lossBudget is required by " + method.name() + ", which solves the constrained form.");
        }
        if (spec.online() && !method.online()) {
            throw invalid("online does not go with " + method.name() + ". Use auto or mom-dsvm.");
        }
    }

    private static void requireSvmFields(SessionSpec spec) {
        if (spec.analysisKind() != SessionSpec.AnalysisKind.SVM) {
            throw invalid("analysis is " + spec.analysisKind().spelling() + ", and these methods train an SVM.");
        }
        BiConsumer<String, @Nullable Object> absent = (field, value) -> {
            if (value != null) {
                throw invalid(
                        field + " is a field of the regressions, and not of an SVM. Set analysis, or leave it out.");
            }
        };
        absent.accept("time", spec.time());
        absent.accept("exposure", spec.exposure());
        absent.accept("reference", spec.reference());
        absent.accept("siteEffects", spec.siteEffects());
        absent.accept("robust", spec.robust());
        absent.accept("missing", spec.missing());
    }

    private static SessionFailure invalid(String detail) {
        return new SessionFailure(SessionFailure.Cause.INVALID_SPEC, detail);
    }
}
