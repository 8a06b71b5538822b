package org.entente.benchmark.disclosure;

import static java.util.Objects.requireNonNullElse;

import java.nio.charset.StandardCharsets;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entente.federation.analysis.catalog.Analyses;
import org.entente.federation.flow.Journal;
import org.entente.federation.flow.Progress;
import org.entente.federation.flow.ProtocolVersion;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.TermContent;
import org.entente.federation.flow.Topic;
import org.entente.federation.internal.hinge.Defence;
import org.entente.federation.member.MemberSite;
import org.entente.federation.memory.Lockstep;
import org.entente.federation.plan.MemorySite;
import org.entente.federation.policy.Policy;
import org.entente.federation.rows.EncodedRows;
import org.entente.federation.rows.LocalRows;
import org.entente.federation.rows.Pass;
import org.entente.federation.rows.Sampling;
import org.entente.federation.rows.SiteRows;
import org.entente.federation.rows.TableBlock;
import org.entente.federation.rows.TableShape;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.Graph;
import org.entente.federation.topology.Topology;
import org.entente.svm.encode.Encoding;
import org.entente.svm.simd.Simd;
import org.entente.svm.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * One session in memory, under the default policy, with what each member saw.
 *
 * @param encoding that of the rows in the sums
 * @param result the bytes that the members agreed on
 */
public record RecordedSession(List<Transcript> transcripts, Encoding encoding, byte[] result) {

    /** A wider matrix is a diagonal, and written out as a square it would not fit in memory. */
    private static final int WIDEST_MATRIX = 2001;

    /**
     * How the members behave.
     *
     * @param seed for their secret noise, or null for noise that nobody can repeat
     */
    public record Conditions(
            int protocol, Set<Defence> defences, @Nullable Long seed) {

        /** Version 1 with coordinate descent: the very arithmetic of release 1. */
        public static final Conditions RELEASE_1 = new Conditions(ProtocolVersion.FIRST, Set.of(), 0L);

        /** Version 1 as this release speaks it, when another member is of release 1. */
        static final Conditions WITH_OLD_MEMBER =
                new Conditions(ProtocolVersion.FIRST, EnumSet.allOf(Defence.class), 0L);

        public static Conditions today(long seed) {
            return new Conditions(ProtocolVersion.NEWEST, EnumSet.allOf(Defence.class), seed);
        }

        Conditions without(Defence off) {
            return new Conditions(protocol, EnumSet.complementOf(EnumSet.of(off)), seed);
        }

        SecureRandom random(int member) {
            if (seed == null) {
                return new SecureRandom();
            }
            try {
                SecureRandom random = SecureRandom.getInstance("SHA1PRNG");
                random.setSeed((seed + "/" + member).getBytes(StandardCharsets.UTF_8));
                return random;
            } catch (NoSuchAlgorithmException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    /** A member for each table. The spec needs no dataset or members. */
    public static RecordedSession run(String specJson, List<Table> tables, Conditions conditions) {
        SessionSpec spec = SessionSpec.fromJson(specJson)
                .with("dataset", "data")
                .with(
                        "members",
                        IntStream.rangeClosed(1, tables.size())
                                .mapToObj(site -> "site-" + site)
                                .toList());
        Analyses.check(spec);
        Topology topology = spec.topology() == null
                ? Topology.fixed(Graph.complete(tables.size()))
                : spec.topology().on(spec.members());
        Recorder recorder = new Recorder(tables.size());
        byte[] result = new Lockstep(topology, requireNonNullElse(conditions.seed, 1L), recorder)
                .speaking(conditions.protocol)
                .run(seat -> {
                    Table table = tables.get(seat.self());
                    var site = MemberSite.of(
                            recorder.watching(new LocalRows(table)), Policy.DEFAULT, conditions.random(seat.self()));
                    return Analyses.run(
                            spec,
                            seat.with(recorder, null),
                            site.defendedOnlyBy(conditions.defences),
                            () -> new MemorySite(table));
                })
                .get(0);
        Encoding encoding = requireNonNullElse(recorder.encoding, new Encoding(List.of(), false, null));
        List<Transcript.Entry> features =
                encoding.features().stream().map(Transcript.Entry::of).toList();
        return new RecordedSession(
                recorder.views.stream()
                        .map(view -> new Transcript(
                                recorder.rounds,
                                features,
                                List.copyOf(view.series.values()),
                                view.matrices,
                                view.losses))
                        .toList(),
                encoding,
                result);
    }

    /** What one member has seen so far. */
    private static final class View {
        private final Map<String, List<double[]>> series = new LinkedHashMap<>();
        private final List<double[][]> matrices = new ArrayList<>();
        private final List<Transcript.SummedLosses> losses = new ArrayList<>();

        void see(Term own, double[] total, int dimension) {
            double[] others = total.clone();
            Simd.add(others, -1, own.values());
            if (own.content() instanceof TermContent.WeightedRows rows) {
                for (int from = 0; from < others.length; from += rows.length()) {
                    series.computeIfAbsent(rows.series() + "/" + from, first -> new ArrayList<>())
                            .add(Arrays.copyOfRange(others, from, from + rows.length()));
                }
            } else if (own.content() instanceof TermContent.Matrix matrix && dimension <= WIDEST_MATRIX) {
                matrices.add(matrix.ofOthers().apply(others));
            } else if (own.content() instanceof TermContent.Losses summed && dimension <= WIDEST_MATRIX) {
                losses.add(new Transcript.SummedLosses(summed.classifiers().get(), others));
            }
        }
    }

    private static final class Recorder implements Lockstep.Observer, Journal {
        private final List<View> views;
        private @Nullable Encoding encoding;
        private int rounds;

        Recorder(int members) {
            views = Stream.generate(View::new).limit(members).toList();
        }

        @Override
        public void round(Progress progress) {
            rounds = progress.round();
        }

        @Override
        public void summed(Topic topic, List<List<Term>> parts, double[][] totals) {
            for (int member = 0; member < views.size(); member++) {
                for (int at = 0; at < totals.length; at++) {
                    views.get(member)
                            .see(parts.get(member).get(at), totals[at], encoding == null ? 0 : encoding.width() + 1);
                }
            }
        }

        /** The first encoding is the one that is trained on. Any later one serves a site's own comparison. */
        SiteRows watching(SiteRows rows) {
            return new SiteRows() {
                @Override
                public <R> R run(Pass<TableBlock, R> pass) {
                    return rows.run(pass);
                }

                @Override
                public TableShape shape() {
                    return rows.shape();
                }

                @Override
                public SiteRows untyped() {
                    return watching(rows.untyped());
                }

                @Override
                public EncodedRows encode(Encoding used, Sampling sampling) {
                    encoding = requireNonNullElse(encoding, used);
                    return rows.encode(used, sampling);
                }
            };
        }
    }
}
