package org.entente.participant.demo;

import java.security.SecureRandom;
import java.util.BitSet;
import org.entente.federation.analysis.catalog.Analyses;
import org.entente.federation.flow.Journal;
import org.entente.federation.flow.ProtocolVersion;
import org.entente.federation.internal.schema.SiteSampling;
import org.entente.federation.member.Member;
import org.entente.federation.member.MemberSite;
import org.entente.federation.policy.Policy;
import org.entente.federation.rows.LocalRows;
import org.entente.federation.rows.Pass;
import org.entente.federation.rows.SampledCursor;
import org.entente.federation.rows.Sampling;
import org.entente.federation.rows.TableBlock;
import org.entente.federation.spec.SessionSpec;
import org.entente.participant.dataset.Datasets;
import org.entente.svm.table.Table;

/** Which of a site's rows a session holds back. A real participant tells nobody, but the demo holds every site's rows. */
final class HeldRows {

    private HeldRows() {}

    static BitSet of(SessionSpec spec, LocalParticipant site) {
        Table table = table(site);
        var rows = MemberSite.of(new LocalRows(table), Policy.LAXEST, new SecureRandom());
        Member member = Analyses.rehearsal(site.name(), spec, rows, ProtocolVersion.NEWEST, Journal.SILENT);
        Sampling sampling = SiteSampling.of(member, Analyses.of(spec).labelUse(spec));
        return member.rows().run(new Marking(sampling));
    }

    static Table table(LocalParticipant site) {
        return site.bean(Datasets.class).current(Demo.DATASET).table();
    }

    private record Marking(Sampling sampling) implements Pass<TableBlock, BitSet> {

        @Override
        public BitSet over(TableBlock block) {
            BitSet held = new BitSet();
            for (SampledCursor rows = sampling.read(block); rows.next(); ) {
                held.set((int) rows.row(), rows.held());
            }
            return held;
        }

        @Override
        public BitSet merge(BitSet earlier, BitSet later) {
            earlier.or(later);
            return earlier;
        }
    }
}
