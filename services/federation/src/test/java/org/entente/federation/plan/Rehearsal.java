package org.entente.federation.plan;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.entente.federation.flow.Journal;
import org.entente.federation.flow.Progress;
import org.entente.federation.flow.ProtocolVersion;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.Snapshot;
import org.entente.federation.memory.Lockstep;
import org.entente.federation.policy.Policy;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.Graph;
import org.entente.federation.topology.Topology;
import org.entente.svm.model.Model;
import org.entente.svm.model.Predictor;
import org.entente.svm.table.Table;

/** Runs {@link Plan} in lockstep at site-1, site-2 and so on, and keeps what each site's journal was told. */
public final class Rehearsal {
    public final SessionSpec spec;
    public final List<MemorySite> sites = new ArrayList<>();
    public final List<Notes> notes = new ArrayList<>();
    public Lockstep.Observer observer = new Lockstep.Observer() {};

    private int protocol = ProtocolVersion.NEWEST;

    /** One site's journal. */
    public static class Notes implements Journal {
        public final List<String> warnings = new ArrayList<>();
        public final List<Integer> rounds = new ArrayList<>();
        public Snapshot newest;
        public Seat.Resume resume;

        @Override
        public void round(Progress progress) {
            rounds.add(progress.round());
        }

        @Override
        public void checkpoint(Snapshot state) {
            newest = Snapshot.fromBytes(state.toBytes());
        }

        @Override
        public void warn(String warning) {
            warnings.add(warning);
        }
    }

    /** {@code fields} is the spec's JSON without dataset and members, and with ' for ". */
    public Rehearsal(String fields, List<Table> tables) {
        spec = spec(fields, tables.size());
        for (Table table : tables) {
            sites.add(new MemorySite(table, Policy.LAXEST, seeded(sites.size())));
            notes.add(new Notes());
        }
    }

    public static SessionSpec spec(String fields, int sites) {
        return SessionSpec.fromJson("{" + fields.replace('\'', '"') + "}")
                .with("dataset", "data")
                .with(
                        "members",
                        IntStream.rangeClosed(1, sites)
                                .mapToObj(site -> "site-" + site)
                                .toList());
    }

    public static SecureRandom seeded(long seed) {
        try {
            SecureRandom random = SecureRandom.getInstance("SHA1PRNG");
            random.setSeed(seed + 1);
            return random;
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    public static double accuracy(Model model, Table table) {
        int[] classes = model.target().classesOf(table);
        Predictor.Predictions predictions = new Predictor(model).predict(table);
        int right = 0;
        for (int row = 0; predictions.next(); row++) {
            right += predictions.label() == classes[row] ? 1 : 0;
        }
        return (double) right / classes.length;
    }

    public Rehearsal policy(int site, Policy policy) {
        sites.set(site, new MemorySite(sites.get(site).table(), policy, seeded(site)));
        return this;
    }

    public Rehearsal inFirstVersion() {
        protocol = ProtocolVersion.FIRST;
        return this;
    }

    /** Makes this run a later epoch of {@code earlier}. */
    public Rehearsal after(Rehearsal earlier, boolean sameRows) {
        for (int site = 0; site < sites.size(); site++) {
            Snapshot newest = earlier.notes.get(site).newest;
            notes.get(site).resume = newest == null ? null : new Seat.Resume(newest, sameRows);
            sites.get(site).record(earlier.sites.get(site).released());
        }
        return this;
    }

    /** The result, read back from bytes that must be the same at every site. */
    public Trained run() {
        List<byte[]> results = new Lockstep(Topology.fixed(Graph.complete(sites.size())), 1, observer)
                .speaking(protocol)
                .run(seat -> {
                    Notes own = notes.get(seat.self());
                    return Plan.run(spec, seat.with(own, own.resume), sites.get(seat.self()))
                            .map(Trained::toBytes);
                });
        results.forEach(result -> assertArrayEquals(results.get(0), result));
        return Trained.fromBytes(results.get(0));
    }
}
