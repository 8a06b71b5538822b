package org.entente.federation.analysis.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.entente.federation.analysis.AgreedResult;
import org.entente.federation.analysis.svm.SvmAnalysis;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.ProtocolVersion;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.Topic;
import org.entente.federation.member.MemberSite;
import org.entente.federation.member.SharedWarnings;
import org.entente.federation.memory.Lockstep;
import org.entente.federation.plan.Generated;
import org.entente.federation.plan.MemorySite;
import org.entente.federation.plan.Rehearsal;
import org.entente.federation.plan.Trained;
import org.entente.federation.policy.DisclosureStatement;
import org.entente.federation.policy.Policy;
import org.entente.federation.rows.LocalRows;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.Graph;
import org.entente.svm.table.Table;
import org.junit.jupiter.api.Test;

class AnalysesTest {

    private static final List<Table> TABLES = Generated.sites(2, 40, "x,z,y", Generated::clouds);

    @Test
    void aFlowCannotSendAKindOfMessageThatItsStatementLeavesOut() {
        SessionSpec spec = Rehearsal.spec("'label': 'y'", 2);
        DisclosureStatement statement = Analyses.of(spec).disclose("site-1", spec, Policy.DEFAULT);
        Flow<double[]> flow = Flow.sum(Topic.STATISTICS, 1).then(first -> Flow.sum(Topic.IDENTIFIERS, 2));

        assertThatThrownBy(() -> new Lockstep(Graph.complete(2), 1).run(seat -> statement.confine(flow)))
                .isInstanceOf(SessionFailure.class)
                .hasMessageContaining("IDENTIFIERS, which its disclosure statement does not list");
    }

    @Test
    void version2SharesAWarningsCodeAndVersion1ItsSentence() {
        byte[] coded = run(ProtocolVersion.SECOND);
        byte[] worded = run(ProtocolVersion.FIRST);

        assertThat(new String(coded, StandardCharsets.ISO_8859_1))
                .contains("TWO_MEMBERS")
                .doesNotContain("With two members");
        assertThat(Trained.fromBytes(worded).warnings()).contains(DisclosureStatement.TWO_MEMBERS);
        assertThat(SvmAnalysis.read(coded).warnings())
                .isEqualTo(SvmAnalysis.read(worded).warnings());
    }

    @Test
    void aWarningThatOnlyALaterReleaseKnowsIsStillShown() {
        var result = new AgreedResult(new byte[] {1}, List.of(new SharedWarnings.Coded("NEW_DOUBT", List.of("age"))));

        assertThat(AgreedResult.fromBytes(result.toBytes()).sentences(new SvmAnalysis()))
                .containsExactly("A later release warns of NEW_DOUBT [age].");
    }

    private static byte[] run(int protocol) {
        SessionSpec spec = Rehearsal.spec("'label': 'y'", 2);
        return new Lockstep(Graph.complete(2), 1)
                .speaking(protocol)
                .run(seat -> {
                    var site = MemberSite.of(
                            new LocalRows(TABLES.get(seat.self())), Policy.DEFAULT, Rehearsal.seeded(seat.self()));
                    return Analyses.run(spec, seat, site, () -> new MemorySite(TABLES.get(seat.self())));
                })
                .get(0);
    }
}
