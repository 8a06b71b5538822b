package org.entente.federation.analysis.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.entente.federation.analysis.AgreedResult;
import org.entente.federation.analysis.catalog.Analyses;
import org.entente.federation.flow.Topic;
import org.entente.federation.member.MemberSite;
import org.entente.federation.memory.Lockstep;
import org.entente.federation.policy.Policy;
import org.entente.federation.rows.LocalRows;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.Graph;
import org.entente.federation.topology.Topology;
import org.entente.svm.table.Table;

/** Runs a summary in lockstep, and keeps what the members were sent. */
final class SummarySites implements Lockstep.Observer {
    final List<double[]> totals = new ArrayList<>();
    final List<SummaryTable> own = new ArrayList<>();
    final SummaryTable table;
    final List<String> warnings;

    /** @param fields further fields of the spec, as names and values */
    SummarySites(List<Table> tables, Object... fields) {
        List<String> members = IntStream.rangeClosed(1, tables.size())
                .mapToObj(number -> "site-" + number)
                .toList();
        SessionSpec built = SessionSpec.of("rows", members).with("analysis", "summary");
        for (int at = 0; at < fields.length; at += 2) {
            built = built.with((String) fields[at], fields[at + 1]);
        }
        SessionSpec spec = built;
        List<byte[]> results = new Lockstep(Topology.fixed(Graph.complete(tables.size())), 1, this)
                .run(seat -> Analyses.run(spec, seat, site(tables.get(seat.self())), () -> null));
        assertThat(results).allSatisfy(result -> assertThat(result).isEqualTo(results.get(0)));
        AgreedResult agreed = AgreedResult.fromBytes(results.get(0));
        table = SummaryTable.fromBytes(agreed.body());
        warnings = agreed.sentences(new SummaryAnalysis());
    }

    static SummaryTable.ColumnSummary column(List<SummaryTable.ColumnSummary> columns, String name) {
        return columns.stream()
                .filter(column -> column.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    SummaryTable.ColumnSummary column(String name) {
        return column(table.columns(), name);
    }

    /** Random numbers stand for a yes, and differ from run to run unless the seed is fixed. */
    private MemberSite site(Table rows) {
        try {
            SecureRandom random = SecureRandom.getInstance("SHA1PRNG");
            random.setSeed(1);
            return new MemberSite(
                    new LocalRows(rows),
                    Policy.DEFAULT,
                    Set.of(),
                    false,
                    random,
                    report -> own.add(SummaryTable.fromBytes(report)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void summed(Topic topic, double[][] summed) {
        totals.addAll(List.of(summed));
    }
}
