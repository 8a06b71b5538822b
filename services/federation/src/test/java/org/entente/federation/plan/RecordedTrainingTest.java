package org.entente.federation.plan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.entente.federation.analysis.catalog.Analyses;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Journal;
import org.entente.federation.flow.ProtocolVersion;
import org.entente.federation.flow.Seat;
import org.entente.federation.member.MemberSite;
import org.entente.federation.memory.Lockstep;
import org.entente.federation.policy.Policy;
import org.entente.federation.rows.LocalRows;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.Graph;
import org.entente.federation.topology.Topology;
import org.entente.svm.table.Table;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.json.JsonMapper;

/**
 * Members of different releases can train together only if they make the same requests, and derive the same bytes from
 * the same answers. So one member is given the answers that the first release of each protocol version recorded. What it adds to a sum is its
 * own affair, and may change. To record a new case: mvn test -Dtest=RecordedTrainingTest -Dfreeze
 */
class RecordedTrainingTest {
    private static final Path FOLDER = Path.of("src/test/resources/recorded");
    private static final Graph GRAPH = Graph.line(3);
    private static final List<Table> TABLES = Generated.sites(3, 60, "x,z,ward,y", (site, row, random) -> new Object[] {
        Generated.near(row % 2, random), Generated.near(row % 2, random) + site, row % 3 == 0 ? "a" : "b", row % 2
    });

    private static final List<Table> TIMED_TABLES = Generated.sites(3, 60, "x,days,ward,y", (site, row, random) ->
            new Object[] {Generated.near(row % 2, random), 1 + random.nextInt(300), row % 3 == 0 ? "a" : "b", row % 2});

    record Step(String request, double[][] totals, List<byte[]> shown, Map<Integer, byte[]> arrived) {}

    record Recording(List<Step> steps, byte[] result) {}

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            auto              | 'holdout': 0.2, 'probability': true, 'classWeight': 'balanced'
            auto-folds        | 'C': [0.1, 1], 'folds': 2, 'maxRounds': 4, 'kernel': {'type': 'rbf', 'features': 6}
            auto-budget       | 'lossBudget': 90, 'maxRounds': 20
            privacy           | 'privacy': {'epsilon': 50, 'delta': 1e-6, 'classes': ['0', '1']}, 'maxRounds': 4, 'exclude': ['ward']
            mom-dsvm          | 'algorithm': 'mom-dsvm', 'maxRounds': 6
            pdmm              | 'algorithm': 'pdmm', 'maxRounds': 6, 'asynchronous': true
            admm              | 'algorithm': 'admm', 'maxRounds': 6
            douglas-rachford  | 'algorithm': 'douglas-rachford', 'maxRounds': 2, 'lossBudget': 90
            subgradient       | 'algorithm': 'subgradient', 'maxRounds': 6
            random-projection | 'algorithm': 'random-projection', 'maxRounds': 6
            """)
    void theRecordedAnswersLeadToTheRecordedResult(String name, String fields) throws IOException {
        SessionSpec spec = Rehearsal.spec("'label': 'y', " + fields, GRAPH.size());

        byte[] result = assertReplayed(name, spec, ProtocolVersion.FIRST, seat -> train(spec, seat));

        assertThat(Trained.fromBytes(result).toBytes()).isEqualTo(result);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            auto             | 'label': 'y', 'holdout': 0.2, 'probability': true, 'classWeight': 'balanced'
            auto-folds       | 'label': 'y', 'C': [0.1, 1], 'folds': 2, 'maxRounds': 4
            auto-budget      | 'label': 'y', 'lossBudget': 90, 'maxRounds': 20
            auto-diagonal    | 'label': 'y', 'C': 10, 'maxRounds': 12, 'kernel': {'type': 'rbf', 'features': 30}
            auto-wide        | 'label': 'y', 'maxRounds': 6, 'kernel': {'type': 'rbf', 'features': 202}
            auto-filtered    | 'label': 'y', 'maxRounds': 4, 'validation': 'leave-one-site-out', 'where': [{'column': 'x', 'op': '>', 'value': 0}]
            admm             | 'label': 'y', 'algorithm': 'admm', 'maxRounds': 6
            privacy          | 'label': 'y', 'privacy': {'epsilon': 50, 'delta': 1e-6, 'classes': ['0', '1']}, 'maxRounds': 4, 'exclude': ['ward']
            logistic         | 'label': 'y', 'analysis': 'logistic', 'holdout': 0.2, 'robust': true, 'siteEffects': true
            logistic-ridge   | 'label': 'y', 'analysis': 'logistic', 'C': [0.1, 1], 'folds': 2
            logistic-private | 'label': 'y', 'analysis': 'logistic', 'privacy': {'epsilon': 50, 'delta': 1e-6, 'classes': ['0', '1']}, 'maxRounds': 4, 'exclude': ['ward']
            linear           | 'label': 'x', 'analysis': 'linear', 'holdout': 0.2
            poisson          | 'label': 'y', 'analysis': 'poisson'
            cox              | 'label': 'y', 'analysis': 'cox', 'time': 'days'
            summary          | 'label': 'y', 'analysis': 'summary'
            """)
    void soDoTheyInTheSecondVersion(String name, String fields) throws IOException {
        SessionSpec spec = Rehearsal.spec(fields, GRAPH.size());

        assertReplayed(name + "-2", spec, 2, seat -> analyse(spec, seat));
    }

    /** Returns the recorded result. A recording that exists is never written again. */
    private static byte[] assertReplayed(String name, SessionSpec spec, int version, Function<Seat, Flow<byte[]>> start)
            throws IOException {
        Path file = FOLDER.resolve(name + ".json.gz");
        if (Boolean.getBoolean("freeze") && !Files.exists(file)) {
            Recording recording = record(version, start);
            try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
                JsonMapper.shared().writeValue(out, recording);
            }
        }
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            Recording recording = JsonMapper.shared().readValue(in, Recording.class);
            var seat = new Seat(spec.members(), 0, Topology.fixed(GRAPH), 1, Journal.SILENT, null, version);
            assertThat(replay(start.apply(seat), recording.steps.iterator())).isEqualTo(recording.result);
            return recording.result;
        }
    }

    private static byte[] replay(Flow<byte[]> start, Iterator<Step> steps) {
        Flow<byte[]> flow = start;
        while (steps.hasNext()) {
            Step step = steps.next();
            assertThat(request(flow)).isEqualTo(step.request);
            flow = answer(flow, step);
        }
        return ((Flow.Done<byte[]>) flow).value();
    }

    private static Recording record(int version, Function<Seat, Flow<byte[]>> start) {
        List<Step> steps = new ArrayList<>();
        List<byte[]> results = new Lockstep(GRAPH, 1)
                .speaking(version)
                .run(seat -> seat.self() == 0 ? tap(start.apply(seat), steps) : start.apply(seat));
        return new Recording(steps, results.get(0));
    }

    private static Flow<byte[]> tap(Flow<byte[]> flow, List<Step> steps) {
        String request = request(flow);
        Function<Step, Flow<byte[]>> next = step -> {
            steps.add(new Step(
                    request,
                    step.totals == null
                            ? null
                            : Arrays.stream(step.totals).map(double[]::clone).toArray(double[][]::new),
                    step.shown,
                    step.arrived));
            return tap(answer(flow, step), steps);
        };
        if (flow instanceof Flow.Sum<byte[]> sum) {
            return new Flow.Sum<>(
                    sum.topic(), sum.terms(), totals -> next.apply(new Step(request, totals, null, null)));
        }
        if (flow instanceof Flow.Gather<byte[]> gather) {
            return new Flow.Gather<>(
                    gather.topic(), gather.own(), shown -> next.apply(new Step(request, null, shown, null)));
        }
        if (flow instanceof Flow.Exchange<byte[]> exchange) {
            return new Flow.Exchange<>(
                    exchange.to(), exchange.from(), arrived -> next.apply(new Step(request, null, null, arrived)));
        }
        return flow;
    }

    private static Flow<byte[]> answer(Flow<byte[]> flow, Step step) {
        if (flow instanceof Flow.Sum<byte[]> sum) {
            return sum.next().apply(step.totals);
        }
        return flow instanceof Flow.Gather<byte[]> gather
                ? gather.next().apply(step.shown)
                : ((Flow.Exchange<byte[]>) flow).next().apply(step.arrived);
    }

    private static String request(Flow<byte[]> flow) {
        if (flow instanceof Flow.Sum<byte[]> sum) {
            return "sum " + sum.topic()
                    + sum.terms().stream()
                            .map(term -> List.of(
                                    term.values().length,
                                    term.precision().words(),
                                    term.precision().fractionBits()))
                            .toList();
        }
        if (flow instanceof Flow.Gather<byte[]> gather) {
            return "gather " + gather.topic() + " " + new String(gather.own(), ISO_8859_1);
        }
        return flow instanceof Flow.Exchange<byte[]> exchange
                ? "exchange "
                        + exchange.to().values().stream()
                                .map(bytes -> bytes.length)
                                .toList() + exchange.from()
                : "done";
    }

    private static Flow<byte[]> analyse(SessionSpec spec, Seat seat) {
        var site = new MemorySite(TIMED_TABLES.get(seat.self()), Policy.LAXEST, Rehearsal.seeded(seat.self()));
        return Analyses.run(
                spec, seat, MemberSite.of(new LocalRows(site.table()), site.policy(), site.random()), site::meter);
    }

    private static Flow<byte[]> train(SessionSpec spec, Seat seat) {
        return Plan.run(
                        spec,
                        seat,
                        new MemorySite(TABLES.get(seat.self()), Policy.LAXEST, Rehearsal.seeded(seat.self())))
                .map(Trained::toBytes);
    }
}
