package org.entente.federation.analysis.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.entente.federation.analysis.catalog.Analyses;
import org.entente.federation.flow.Journal;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.Snapshot;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.Topic;
import org.entente.federation.internal.hinge.Defence;
import org.entente.federation.member.MemberSite;
import org.entente.federation.memory.Lockstep;
import org.entente.federation.plan.MemorySite;
import org.entente.federation.policy.Policy;
import org.entente.federation.rows.LocalRows;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.Graph;
import org.entente.federation.topology.Topology;
import org.entente.svm.read.TableReader;
import org.entente.svm.regression.Coefficient;
import org.entente.svm.table.Table;
import org.entente.svm.table.TableBuilder;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Runs a regression in lockstep, and writes down what its members learn. */
public final class Fits {
    final List<List<List<Term>>> parts = new ArrayList<>();
    final List<double[][]> totals = new ArrayList<>();
    final List<Snapshot> checkpoints = new ArrayList<>();
    Policy policy = Policy.DEFAULT;
    Set<Defence> defences = EnumSet.allOf(Defence.class);
    Snapshot resumeFrom;

    /** {@code fields} is the inside of the spec's JSON, with ' for ". */
    static SessionSpec spec(String fields, int members) {
        return SessionSpec.fromJson("{" + fields.replace('\'', '"') + "}")
                .with("dataset", "rows")
                .with(
                        "members",
                        IntStream.rangeClosed(1, members)
                                .mapToObj(n -> "site-" + n)
                                .toList());
    }

    static RegressionResult of(String fields, List<Table> sites) {
        return new Fits().run(fields, sites);
    }

    RegressionResult run(String fields, List<Table> sites) {
        return RegressionResult.read(agree(fields, sites));
    }

    byte[] agree(String fields, List<Table> sites) {
        SessionSpec spec = spec(fields, sites.size());
        var observer = new Lockstep.Observer() {
            @Override
            public void summed(Topic topic, List<List<Term>> terms, double[][] sums) {
                parts.add(terms);
                totals.add(sums);
            }
        };
        var journal = new Journal() {
            @Override
            public void checkpoint(Snapshot state) {
                checkpoints.add(Snapshot.fromBytes(state.toBytes()));
            }
        };
        List<byte[]> agreed = new Lockstep(Topology.fixed(Graph.complete(sites.size())), 1, observer).run(seat -> {
            Table table = sites.get(seat.self());
            Seat.Resume resume =
                    resumeFrom == null ? null : new Seat.Resume(Snapshot.fromBytes(resumeFrom.toBytes()), true);
            MemberSite site = MemberSite.of(new LocalRows(table), policy, seeded(seat.self()))
                    .defendedOnlyBy(defences);
            return Analyses.run(
                    spec,
                    seat.with(seat.self() == 0 ? journal : Journal.SILENT, resume),
                    site,
                    () -> new MemorySite(table));
        });
        agreed.forEach(bytes -> assertThat(bytes).isEqualTo(agreed.get(0)));
        return agreed.get(0);
    }

    private static SecureRandom seeded(int seed) {
        try {
            SecureRandom random = SecureRandom.getInstance("SHA1PRNG");
            random.setSeed(seed + 1L);
            return random;
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Three sites with {@code rows} rows each, which are numbered through all sites. */
    static List<Table> sites(String header, int rows, IntFunction<Object[]> row) {
        return IntStream.range(0, 3)
                .mapToObj(site -> {
                    TableBuilder table = new TableBuilder(header.split(","));
                    IntStream.range(site * rows, (site + 1) * rows).forEach(i -> table.row(row.apply(i)));
                    return table.build();
                })
                .toList();
    }

    static Object[] cells(Object... cells) {
        return cells;
    }

    /** A number that depends only on its arguments, and is spread evenly from 0 to 1. */
    static double chance(int row, int column) {
        return new SplittableRandom(1000L * row + column).nextDouble();
    }

    static Coefficient coefficient(RegressionResult result, String column, String level) {
        return result.figures().coefficients().stream()
                .filter(one -> Objects.equals(one.column(), column) && Objects.equals(one.level(), level))
                .findFirst()
                .orElseThrow();
    }

    static Path shared(String name) {
        Path path = Path.of(System.getProperty("entente.data", ""), name);
        assumeTrue(Files.exists(path), "The public data sets are absent from " + path);
        return path;
    }

    static List<Table> sharedSites(String name) {
        Path folder = shared("regression/" + name);
        return IntStream.rangeClosed(1, 4)
                .mapToObj(n -> folder.resolve("site-" + n + ".csv"))
                .filter(Files::exists)
                .map(TableReader::read)
                .toList();
    }

    static JsonNode expected(String name) {
        return JsonMapper.shared().readTree(shared("regression/" + name + "/expected.json"));
    }
}
