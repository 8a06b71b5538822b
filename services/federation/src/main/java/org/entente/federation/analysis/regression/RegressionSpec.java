package org.entente.federation.analysis.regression;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.internal.schema.LabelUse;
import org.entente.federation.spec.Parameter;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.model.Multiclass;
import org.entente.svm.regression.Family;
import org.entente.svm.table.Table;

/** A spec as a regression reads it. */
record RegressionSpec(SessionSpec spec) {

    Family family() {
        return Family.valueOf(spec.analysisKind().name());
    }

    boolean ridge() {
        return spec.c() != null || spec.privacy() != null;
    }

    boolean robust() {
        return Boolean.TRUE.equals(spec.robust());
    }

    boolean siteEffects() {
        return Boolean.TRUE.equals(spec.siteEffects());
    }

    boolean weighsClasses() {
        return spec.classWeight() != null || spec.classWeights() != null;
    }

    /** A fit for inference drops them, as R does. One for prediction keeps them, as the SVM does. */
    boolean dropsIncompleteRows() {
        return spec.missing() == null ? !ridge() : spec.missing() == SessionSpec.Missing.DROP;
    }

    LabelUse labelUse() {
        return family() == Family.LOGISTIC || spec.positiveLabels() != null ? LabelUse.CLASSES : LabelUse.NUMBER;
    }

    String label() {
        return requireNonNullElse(spec.label(), Table.LABEL);
    }

    /** Refuses by name a field that does not go with the analysis. */
    void check() {
        spec.check();
        for (Parameter parameter : Parameter.values()) {
            refuse(parameter != Parameter.C && parameter.givenIn(spec), parameter.field(), "It belongs to the SVM.");
        }
        refuse(!spec.algorithm().equals("auto"), "algorithm", "It chooses among the methods of the SVM.");
        refuse(spec.rbf().isPresent(), "kernel", "A regression is linear in its columns.");
        refuse(spec.online(), "online", "Two exact fits would differ by just the rows that changed.");
        refuse(
                spec.multiclass() != Multiclass.ONE_VS_REST,
                "multiclass",
                "Logistic regression sets each class against the rest.");
        checkOutcome();
        checkInference();
    }

    private void checkOutcome() {
        Family family = family();
        if (family != Family.LOGISTIC) {
            String classes = "It needs classes, as logistic has.";
            refuse(spec.classWeight() != null, "classWeight", classes);
            refuse(spec.classWeights() != null, "classWeights", classes);
            refuse(Boolean.TRUE.equals(spec.probability()), "probability", classes);
            refuse(spec.positiveLabels() != null && family != Family.COX, "positiveLabels", classes);
            refuse(spec.privacy() != null, "privacy", "Only svm and logistic can be trained with it.");
        }
        refuse(spec.exposure() != null && family != Family.POISSON, "exposure", "It belongs to poisson.");
        refuse(spec.time() != null && family != Family.COX, "time", "It belongs to cox.");
        refuse(
                siteEffects() && family == Family.COX,
                "siteEffects",
                "Each site has a baseline hazard of its own already.");
        require(
                spec.time() != null || family != Family.COX,
                "time is required by cox: the column with the time to the event, or to the end of follow-up.");
    }

    private void checkInference() {
        String penalised = spec.privacy() == null ? "C" : "privacy";
        require(!(ridge() && robust()), "robust does not go with " + penalised + ", whose fit has no standard errors.");
        require(
                !ridge() || spec.reference() == null,
                "reference does not go with " + penalised + ", whose fit has a coefficient for every level.");
        require(
                spec.privacy() == null || !siteEffects(),
                "siteEffects does not go with privacy, which lets no site's own total leave.");
        require(
                spec.privacy() == null || !dropsIncompleteRows(),
                "missing: drop does not go with privacy, which puts a noised mean in a missing value's place.");
        Map<String, String> references = requireNonNullElse(spec.reference(), Map.of());
        require(
                references.size() <= RegressionPreparation.MOST_FOR_NEWTON,
                "reference takes " + RegressionPreparation.MOST_FOR_NEWTON + " columns at most.");
        references.forEach((column, level) ->
                require(level != null && !level.isBlank(), "reference needs a level for '" + column + "'."));
    }

    private void refuse(boolean given, String field, String reason) {
        require(!given, field + " does not go with analysis: " + family().spelling() + ". " + reason);
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new SessionFailure(SessionFailure.Cause.INVALID_SPEC, otherwise);
        }
    }
}
