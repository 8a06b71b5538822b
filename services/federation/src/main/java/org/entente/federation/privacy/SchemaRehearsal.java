package org.entente.federation.privacy;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Journal;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.internal.schema.AgreedColumns;
import org.entente.federation.internal.schema.ColumnOffer;
import org.entente.federation.internal.schema.ColumnRoles;
import org.entente.federation.internal.schema.LabelUse;
import org.entente.federation.internal.schema.SiteSampling;
import org.entente.federation.member.Member;
import org.entente.federation.member.MemberSite;
import org.entente.federation.memory.Lockstep;
import org.entente.federation.rows.Sampling;
import org.entente.federation.spec.Privacy;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.Graph;
import org.entente.svm.encode.Feature;
import org.entente.svm.model.Model;

/**
 * Runs a private session's search for classes and features in memory, with this site's rows in every member's seat.
 * The thresholds are the session's own and every draw of noise is 0, so it keeps what is more likely kept than not.
 */
final class SchemaRehearsal {

    /** Each seat reads the rows again. With more members than this, the forecast errs towards losses. */
    private static final int MAX_SEATS = 10;

    /** The laxest budget, under which the search finds all but the values of a handful of rows. */
    private static final Privacy HARDLY_ANY = new Privacy(100.0, 0.01, null, null, null);

    private final SessionSpec spec;
    private final List<String> members;
    private final MemberSite site;
    private final ColumnRoles roles;

    SchemaRehearsal(SessionSpec spec, String self, MemberSite site) {
        this.spec = spec;
        // This site comes first, so that a fault in its rows is told under its name.
        this.members = Stream.concat(Stream.of(self), spec.members().stream())
                .distinct()
                .limit(MAX_SEATS)
                .toList();
        this.site = site.with(site.rows().untyped());
        this.roles = ColumnRoles.of(self, spec, this.site.rows().shape(), LabelUse.CLASSES);
    }

    PrivacyForecast forecast() {
        Sampling sampling = inSeats(1, member -> Flow.done(Sampling.ALL.filtered(SiteSampling.filter(member))));
        List<String> columns;
        Model found;
        try {
            columns = site.rows().shape().indexed() ? List.of() : offeredColumns();
            found = search(requireNonNull(spec.privacy()), members.size(), sampling);
        } catch (SessionFailure failure) {
            return new PrivacyForecast(failure.detail(), List.of(), List.of(), 0);
        }
        Model possible;
        try {
            possible = search(HARDLY_ANY, 1, sampling);
        } catch (SessionFailure tooFewOrTooMany) {
            // The rows alone give no model, so the session rests on what it declares, and that is never dropped.
            possible = found;
        }
        Map<String, Long> kept = featuresByColumn(found);
        Map<String, Long> present = featuresByColumn(possible);
        return new PrivacyForecast(
                null,
                columns.stream().filter(column -> !kept.containsKey(column)).toList(),
                columns.stream()
                        .filter(column -> kept.getOrDefault(column, Long.MAX_VALUE) < present.getOrDefault(column, 0L))
                        .toList(),
                Math.max(
                        0,
                        possible.target().classes().size()
                                - found.target().classes().size()));
    }

    private List<String> offeredColumns() {
        return inSeats(1, member -> AgreedColumns.agree(member, new ColumnOffer(member, roles))).fields().stream()
                .map(AgreedColumns.AgreedColumn::name)
                .toList();
    }

    private Model search(Privacy privacy, int seats, Sampling sampling) {
        return inSeats(
                seats,
                member -> SessionBudget.open(privacy, new NoLedger(), sigma -> 0)
                        .then(budget -> new NoisedSchema(member, privacy, sampling, budget).run(roles)));
    }

    private <T> T inSeats(int seats, Function<Member, Flow<T>> flow) {
        List<String> names = members.subList(0, seats);
        return new Lockstep(Graph.complete(seats), 0)
                .run(seat -> flow.apply(new Member(
                        spec,
                        new Seat(names, seat.self(), seat.topology(), 0, Journal.SILENT, null, seat.protocol()),
                        site)))
                .get(0);
    }

    private static Map<String, Long> featuresByColumn(Model model) {
        return model.encoding().features().stream().collect(groupingBy(Feature::column, counting()));
    }

    private static final class NoLedger implements Meter {
        @Override
        public void charge(double epsilon, double delta) {}

        @Override
        public int released() {
            return 0;
        }

        @Override
        public void record(int release) {}
    }
}
