package org.entente.federation.analysis.summary;

import java.util.List;
import java.util.function.Supplier;
import org.entente.federation.analysis.Analysis;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.Topic;
import org.entente.federation.internal.schema.AgreedSchema;
import org.entente.federation.internal.schema.ClassAgreement;
import org.entente.federation.internal.schema.LabelUse;
import org.entente.federation.member.Member;
import org.entente.federation.member.SharedWarnings;
import org.entente.federation.member.WarningKind;
import org.entente.federation.policy.DisclosureStatement;
import org.entente.federation.policy.DisclosureWriter;
import org.entente.federation.policy.Policy;
import org.entente.federation.privacy.Meter;
import org.entente.federation.spec.SessionSpec;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A table of counts, means, percentiles and histograms. It takes seconds, so after a crash it simply starts again. */
public final class SummaryAnalysis implements Analysis {
    private static final List<String> FIELDS = List.of(
            "dataset",
            "members",
            "analysis",
            "name",
            "purpose",
            "label",
            "columns",
            "exclude",
            "categorical",
            "where",
            "group",
            "topology",
            "onMemberLoss",
            "waitLimit");
    private static final int MOST_CLASSES = 20;
    private static final int MOST_COLUMNS_TIMES_CLASSES = 2000;

    @Override
    public void check(SessionSpec spec) {
        spec.check();
        JsonNode defaults = JsonMapper.shared()
                .readTree(SessionSpec.of(spec.dataset(), spec.members()).toJson());
        JsonMapper.shared().readTree(spec.toJson()).forEachEntry((field, value) -> {
            if (!FIELDS.contains(field) && !value.equals(defaults.get(field))) {
                throw new SessionFailure(
                        SessionFailure.Cause.INVALID_SPEC,
                        field + " does not go with analysis: summary, which takes " + String.join(", ", FIELDS) + ".");
            }
        });
    }

    @Override
    public LabelUse labelUse(SessionSpec spec) {
        return spec.label() == null ? LabelUse.NONE : LabelUse.CLASSES;
    }

    @Override
    public DisclosureStatement disclose(String site, SessionSpec spec, Policy policy) {
        var writer = new DisclosureWriter(site, spec, policy);
        int fewest = policy.minLevelRows();
        writer.addSchema();
        writer.addMasked(
                Topic.STATISTICS,
                "First, for each class, level and count of missing values, whether it has " + fewest + " rows there,"
                        + " none or a few, and for each number the rough size of its spread. Then, where that shows"
                        + " enough cover, its counts, sums and squared deviations. Last, its counts below some cuts,"
                        + " rounded so that any two are equal or " + fewest + " apart.");
        return writer.exact(
                "masked counts and sums",
                "the table",
                "No level or bin is summed that has some rows, but fewer than " + fewest + ", outside any one member."
                        + " A member can learn that a few rows are in a cell that is withheld, and how many rows"
                        + " elsewhere have or lack a value.",
                false);
    }

    @Override
    public Flow<byte[]> run(Member member, Supplier<Meter> meter) {
        if (member.rows().shape().indexed()) {
            throw new SessionFailure(
                    SessionFailure.Cause.SCHEMA_MISMATCH,
                    member.name() + " holds a LIBSVM file, and a summary needs a table with named columns.");
        }
        if (member.seat().size() == 2) {
            member.warnings().add(SharedWarnings.General.TWO_MEMBERS);
        }
        return AgreedSchema.agree(member, survey(member)).then(schema -> {
            requireTabulable(member, schema);
            int fewest = FewestRows.of(member, schema);
            return new SummarySteps(member, schema, fewest).run().map(pooled -> {
                SummaryTable own = member.seat().size() == 1
                        ? pooled
                        : member.alone(member.spec(), alone -> new SummarySteps(alone, schema, fewest).run());
                member.site().keeper().accept(own.toBytes());
                return pooled.toBytes();
            });
        });
    }

    @Override
    public List<WarningKind> warnings() {
        return List.of(SummaryWarning.values());
    }

    private static void requireTabulable(Member member, AgreedSchema schema) {
        int columns = schema.columns().fields().size();
        int classes = schema.values().labels().size();
        int label = schema.own().roles().label();
        if (label >= 0 && classes == 0) {
            throw ClassAgreement.noClasses(
                    member, member.rows().shape().columns().get(label));
        }
        if (columns == 0) {
            throw new SessionFailure(
                    SessionFailure.Cause.SCHEMA_MISMATCH,
                    "No column is left to summarize. See the session's warnings, and check columns and exclude.");
        }
        if (classes > MOST_CLASSES || columns * Math.max(1, classes) > MOST_COLUMNS_TIMES_CLASSES) {
            throw new SessionFailure(
                    SessionFailure.Cause.LIMIT_EXCEEDED,
                    "The summary would have " + columns + " columns and " + classes + " classes. The limits are "
                            + MOST_CLASSES + " classes, and " + MOST_COLUMNS_TIMES_CLASSES
                            + " for columns times classes. List fewer in columns, or leave the label out.");
        }
    }
}
