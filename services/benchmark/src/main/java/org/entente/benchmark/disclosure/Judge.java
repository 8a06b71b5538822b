package org.entente.benchmark.disclosure;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entente.svm.encode.EncodedRow;
import org.entente.svm.encode.Encoder;
import org.entente.svm.encode.Encoding;
import org.entente.svm.simd.Simd;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Table;

/** Lets the readers work from each member's seat, and only then compares their answers with the rows. */
final class Judge {
    /** In deviations, as a root mean square over the features. */
    static final double NEAR = 0.02;

    private static final double EQUAL = 1e-9;

    /**
     * The findings among the rows of other sites, and among rows that took no part.
     *
     * @param rounds those of the longest session
     */
    record Verdict(Findings rows, Findings control, int rounds) {
        Verdict and(Verdict other) {
            return new Verdict(rows.and(other.rows), control.and(other.control), Math.max(rounds, other.rounds));
        }
    }

    /** What one member has worked out from its transcript and its own table. */
    private record Answers(List<double[]> one, List<double[]> lattice, List<double[]> line) {
        static final Answers NONE = new Answers(List.of(), List.of(), List.of());

        static Answers of(Transcript transcript, Table own) {
            Grid grid = new Grid(transcript.features(), own);
            return new Answers(
                    OneRowReader.read(transcript, grid),
                    LatticeReader.read(transcript, grid),
                    LineReader.read(transcript, grid));
        }
    }

    private Judge() {}

    static Verdict of(Cohort cohort, RecordedSession.Conditions conditions) {
        RecordedSession session = RecordedSession.run(cohort.spec(), cohort.sites(), conditions);
        Encoding encoding = session.encoding();
        List<List<double[]>> sites =
                cohort.sites().stream().map(site -> encode(encoding, site)).toList();
        List<double[]> rows = sites.stream().flatMap(List::stream).toList();
        List<double[]> control = encode(encoding, cohort.control());
        // A kernel's features lie on no grid and are not standardised, so only nearness and membership are measured.
        boolean kernel = encoding.kernel() != null;
        double deviation = kernel ? deviation(rows) : 1;
        Verdict verdict = new Verdict(Findings.NONE, Findings.NONE, 0);
        for (int seat = 0; seat < sites.size(); seat++) {
            Transcript transcript = session.transcripts().get(seat);
            Answers answers = kernel
                    ? Answers.NONE
                    : Answers.of(transcript, cohort.sites().get(seat));
            int from = sites.subList(0, seat).stream().mapToInt(List::size).sum();
            int to = from + sites.get(seat).size();
            verdict = verdict.and(new Verdict(
                    compare(transcript, answers, rows, row -> row < from || row >= to, deviation),
                    compare(transcript, answers, control, row -> true, deviation),
                    transcript.rounds()));
        }
        return verdict;
    }

    private static Findings compare(
            Transcript transcript, Answers answers, List<double[]> rows, IntPredicate foreign, double deviation) {
        // A row whose cells are all missing stands at the mean, which every member knows.
        IntPredicate secret = foreign.and(row -> Arrays.stream(rows.get(row)).anyMatch(cell -> cell != 0));
        Function<IntPredicate, Set<Integer>> those = test ->
                IntStream.range(0, rows.size()).filter(secret.and(test)).boxed().collect(toSet());
        List<double[]> sums = directions(transcript.series().stream().flatMap(List::stream));
        List<double[]> differences = directions(transcript.series().stream().flatMap(Differences::within));
        double[] distances = IntStream.range(0, rows.size())
                .mapToDouble(row ->
                        secret.test(row) ? distance(rows.get(row), differences) / deviation : Double.POSITIVE_INFINITY)
                .toArray();
        MembershipReader membership = new MembershipReader(transcript);
        return new Findings(
                those.apply(row -> among(rows.get(row), answers.one, EQUAL)),
                those.apply(row -> among(rows.get(row), answers.lattice, EQUAL)),
                those.apply(row -> among(rows.get(row), answers.line, EQUAL)),
                those.apply(row -> membership.confirms(rows.get(row))),
                those.apply(row -> distance(rows.get(row), sums) / deviation < NEAR
                        || Stream.of(answers.one, answers.lattice, answers.line)
                                .anyMatch(given -> among(rows.get(row), given, NEAR))),
                those.apply(row -> distances[row] < NEAR),
                Arrays.stream(distances).min().orElseThrow());
    }

    private static boolean among(double[] row, List<double[]> answers, double within) {
        for (double[] answer : answers) {
            double room = within * within * row.length;
            for (int f = 0; f < row.length && room > 0; f++) {
                room -= (row[f] - answer[f]) * (row[f] - answer[f]);
            }
            if (room > 0) {
                return true;
            }
        }
        return false;
    }

    /** Each at a length of 1. */
    private static List<double[]> directions(Stream<double[]> vectors) {
        return vectors.filter(vector -> Simd.dot(vector, vector) > 0)
                .map(vector -> {
                    double[] unit = new double[vector.length];
                    Simd.add(unit, 1 / Math.sqrt(Simd.dot(vector, vector)), vector);
                    return unit;
                })
                .toList();
    }

    /** From the row, with its bias of 1, to the best multiple of any direction. No reader could choose a better one. */
    private static double distance(double[] row, List<double[]> directions) {
        double along = 0;
        for (double[] direction : directions) {
            along = Math.max(along, Math.abs(Simd.dot(row, 0, direction, row.length) + direction[row.length]));
        }
        return Math.sqrt(Math.max(0, Simd.dot(row, row) + 1 - along * along) / row.length);
    }

    private static double deviation(List<double[]> rows) {
        double[] mean = new double[rows.get(0).length];
        rows.forEach(row -> Simd.add(mean, 1.0 / rows.size(), row));
        double square =
                rows.stream().mapToDouble(row -> Simd.dot(row, row)).average().orElseThrow();
        return Math.sqrt((square - Simd.dot(mean, mean)) / mean.length);
    }

    private static List<double[]> encode(Encoding encoding, Table table) {
        Function<Cursor, EncodedRow> encoder = new Encoder(encoding).bind(table);
        List<double[]> rows = new ArrayList<>();
        for (Cursor cursor = table.cursor(); cursor.next(); ) {
            EncodedRow encoded = encoder.apply(cursor);
            double[] row = new double[encoding.width()];
            IntStream.range(0, encoded.entries()).forEach(at -> row[encoded.index(at)] = encoded.value(at));
            rows.add(row);
        }
        return rows;
    }
}
