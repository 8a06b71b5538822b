package org.entente.federation.analysis.regression;

import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.internal.schema.ColumnRoles;
import org.entente.federation.internal.schema.IdentifierRule;
import org.entente.federation.internal.schema.LabelUse;
import org.entente.federation.internal.schema.SiteSampling;
import org.entente.federation.internal.schema.SiteSurvey;
import org.entente.federation.member.Member;
import org.entente.federation.member.MemberSite;
import org.entente.federation.rows.CountPass;
import org.entente.federation.rows.RowValue;
import org.entente.federation.rows.SampledCursor;
import org.entente.federation.rows.Sampling;
import org.entente.federation.rows.TableBlock;
import org.entente.svm.regression.Family;
import org.entente.svm.table.Column;

/** Finds a site's outcome, time and exposure, and checks their cells before anything is sent. */
final class OutcomeCells {
    /** Its fourth power is still finite. */
    private static final double LARGEST = 1e50;

    /** What the reader calls the column of row numbers that pandas and R write. */
    private static final Pattern UNNAMED = Pattern.compile("(?i)(c|column|unnamed)\\W*\\d+");

    private final Member member;
    private final RegressionSpec spec;
    private final ColumnRoles roles;

    private OutcomeCells(Member member) {
        this.member = member;
        this.spec = new RegressionSpec(member.spec());
        this.roles = ColumnRoles.of(member.name(), member.spec(), member.rows().shape(), spec.labelUse());
    }

    /** The site's survey. Its sampling gives each row's time or exposure too. */
    static SiteSurvey survey(Member member) {
        OutcomeCells cells = new OutcomeCells(member);
        return SiteSurvey.of(keepingCounters(member), cells.spec.labelUse(), cells.roles, cells.sampling());
    }

    /**
     * The reader takes a column of 1, 2, 3… for an identifier, but in a regression it may well be a dose or a day. A site
     * that fits alone sends nothing, so there only a column's name rules it out.
     */
    private static Member keepingCounters(Member member) {
        if (member.seat().size() > 1) {
            return member;
        }
        MemberSite site = member.site();
        Stream<String> counters = site.rows().shape().columns().stream()
                .filter(column ->
                        column.type() == Column.Type.NUMBER && column.leftOut() && !IdentifierRule.byName(column))
                .map(Column::name)
                .filter(name -> !UNNAMED.matcher(name).matches());
        Set<String> kept = Stream.concat(site.released().stream(), counters).collect(Collectors.toSet());
        var keeping = new MemberSite(
                site.rows(),
                site.policy(),
                kept,
                site.proposer(),
                site.random(),
                site.blurKey(),
                site.keeper(),
                site.defences());
        return new Member(member.spec(), member.seat(), keeping, member.warnings());
    }

    private Sampling sampling() {
        boolean numberedEvents = spec.family() == Family.COX && spec.labelUse() == LabelUse.NUMBER;
        String eventRemedy =
                "It is the event, so it needs 0 and 1, or no and yes. Otherwise name the event's value in positiveLabels.";
        require(!numberedEvents || column(roles.label()).fitsNumber(), roles.label(), "holds text. " + eventRemedy);
        Sampling sampling = SiteSampling.of(member, spec.labelUse());
        if (spec.family() == Family.LOGISTIC) {
            return sampling;
        }
        int extra = Math.max(roles.time(), roles.exposure());
        if (extra >= 0) {
            SiteSampling.requireNumbers(member, extra == roles.time() ? "time" : "exposure", extra);
            sampling = sampling.withExtra(RowValue.number(extra));
        }
        long[] faults = member.rows().run(new Faults(sampling));
        require(
                !numberedEvents || faults[Faults.NO_EVENT_CODE] == 0,
                roles.label(),
                "holds other numbers. " + eventRemedy);
        require(
                spec.family() != Family.POISSON || faults[Faults.NEGATIVE_LABEL] == 0,
                roles.label(),
                "holds a negative count. Correct the cell, or use analysis: linear.");
        require(
                faults[Faults.HUGE_LABEL] == 0,
                roles.label(),
                "holds a number beyond ±1e50. If it stands for a missing value, leave the cell empty.");
        require(
                roles.time() < 0 || faults[Faults.NEGATIVE_EXTRA] == 0,
                extra,
                "holds a negative time. Correct the cell.");
        require(
                roles.exposure() < 0 || faults[Faults.UNFIT_EXPOSURE] == 0,
                extra,
                "holds an exposure that is zero, negative or beyond 1e50. Correct the cell, or leave such rows out with where.");
        return sampling;
    }

    private Column column(int position) {
        return member.rows().shape().columns().get(position);
    }

    private void require(boolean holds, int position, String fault) {
        if (!holds) {
            throw new SessionFailure(
                    SessionFailure.Cause.SCHEMA_MISMATCH,
                    "At " + member.name() + ", column '" + column(position).name() + "' " + fault);
        }
    }

    /** Counts among the rows that are trained on or held back. */
    private record Faults(Sampling sampling) implements CountPass<TableBlock> {
        static final int NO_EVENT_CODE = 0;
        static final int NEGATIVE_LABEL = 1;
        static final int HUGE_LABEL = 2;
        static final int NEGATIVE_EXTRA = 3;
        static final int UNFIT_EXPOSURE = 4;

        @Override
        public long[] over(TableBlock block) {
            long[] counts = new long[UNFIT_EXPOSURE + 1];
            for (SampledCursor rows = sampling.read(block); rows.next(); ) {
                double label = rows.label();
                if (!Double.isNaN(label)) {
                    double extra = rows.extra();
                    counts[NO_EVENT_CODE] += label == 0 || label == 1 ? 0 : 1;
                    counts[NEGATIVE_LABEL] += label < 0 ? 1 : 0;
                    counts[HUGE_LABEL] += Math.abs(label) > LARGEST ? 1 : 0;
                    counts[NEGATIVE_EXTRA] += extra < 0 ? 1 : 0;
                    counts[UNFIT_EXPOSURE] += extra <= 0 || extra > LARGEST ? 1 : 0;
                }
            }
            return counts;
        }
    }
}
