package org.entente.federation.plan;

import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;
import org.entente.federation.memory.Lockstep;
import org.entente.federation.policy.Policy;
import org.entente.federation.privacy.Meter;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.Graph;
import org.entente.federation.topology.Topology;
import org.entente.federation.topology.TopologySpec;
import org.entente.svm.linear.RowsBuilder;
import org.entente.svm.table.Table;
import org.jspecify.annotations.Nullable;

/** A site in one session that keeps everything on the heap and has no limit on its budget, for experiments. */
public final class MemorySite implements Site, Meter {
    private final Table table;
    private final Policy policy;
    private final SecureRandom random;
    private @Nullable LocalReport report;
    private int released;

    public MemorySite(Table table, Policy policy, SecureRandom random) {
        this.table = table;
        this.policy = policy;
        this.random = random;
    }

    /** A site that accepts every method. */
    public MemorySite(Table table) {
        this(table, Policy.LAXEST, new SecureRandom());
    }

    /** Runs a session in lockstep, with one table for each of the spec's members. */
    public static Trained train(SessionSpec spec, List<Table> tables) {
        TopologySpec shape = spec.topology();
        Topology topology = shape == null ? Topology.fixed(Graph.complete(tables.size())) : shape.on(spec.members());
        return new Lockstep(topology, 1, new Lockstep.Observer() {})
                .run(seat -> Plan.run(spec, seat, new MemorySite(tables.get(seat.self()))))
                .get(0);
    }

    public Optional<LocalReport> report() {
        return Optional.ofNullable(report);
    }

    @Override
    public Table table() {
        return table;
    }

    @Override
    public Policy policy() {
        return policy;
    }

    @Override
    public RowsBuilder rows(int features) {
        return new RowsBuilder(features);
    }

    @Override
    public void keep(LocalReport kept) {
        report = kept;
    }

    @Override
    public Meter meter() {
        return this;
    }

    @Override
    public SecureRandom random() {
        return random;
    }

    @Override
    public void charge(double epsilon, double delta) {}

    @Override
    public int released() {
        return released;
    }

    @Override
    public void record(int release) {
        released = release;
    }
}
