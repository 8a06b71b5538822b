package org.entente.federation.plan.schema;

import java.security.SecureRandom;
import java.util.List;
import java.util.function.Consumer;
import org.entente.federation.flow.Journal;
import org.entente.federation.flow.Seat;
import org.entente.federation.member.Member;
import org.entente.federation.member.MemberSite;
import org.entente.federation.policy.Policy;
import org.entente.federation.rows.EncodedBlock;
import org.entente.federation.rows.LocalRows;
import org.entente.federation.rows.Sampling;
import org.entente.federation.rows.TableBlock;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.Graph;
import org.entente.federation.topology.Topology;
import org.entente.svm.linear.RowsBuilder;
import org.entente.svm.model.Target;
import org.entente.svm.table.Table;

/** Makes a member of what the methods of this package are given. */
final class TableMember {

    private TableMember() {}

    static Member of(SessionSpec spec, Seat seat, Table table, Policy policy) {
        return new Member(spec, seat, MemberSite.of(new LocalRows(table), policy, new SecureRandom()));
    }

    /** A member of version 1 whose warnings go to {@code warn}. */
    static Member of(String site, Table table, Consumer<String> warn) {
        Journal journal = new Journal() {
            @Override
            public void warn(String warning) {
                warn.accept(warning);
            }
        };
        Seat seat = new Seat(List.of(site), 0, Topology.fixed(Graph.complete(1)), 0, journal, null);
        return of(SessionSpec.of("", List.of(site)), seat, table, Policy.DEFAULT);
    }

    /** The rows that have a class. */
    static Sampling sampling(int[] classes) {
        return Sampling.ALL.labelled(
                table -> (cells, row) -> classes[(int) row] == Target.NONE ? Double.NaN : classes[(int) row]);
    }

    /** What the sampling says of each row. */
    static EncodedBlock described(Table table, Sampling sampling) {
        return sampling.describe(new TableBlock(table, 0, table.rows(), 0), new RowsBuilder(0).build());
    }
}
