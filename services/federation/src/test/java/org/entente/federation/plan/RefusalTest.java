package org.entente.federation.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.entente.federation.flow.BadMessage;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Journal;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.SessionFailure.Cause;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.Graph;
import org.entente.federation.topology.Topology;
import org.entente.svm.table.Table;
import org.entente.svm.table.TableBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Data that cannot be trained on fails before round 1, with the site and the cause. */
class RefusalTest {
    private static final String LABEL = "'label': 'y'";
    private static final Table GOOD = Generated.table(0, 30, "x,z,y", Generated::clouds);

    private static void assertFails(String fields, Table third, Cause cause, String... words) {
        assertFails(new Rehearsal(fields, List.of(GOOD, GOOD, third)), cause, words);
    }

    private static void assertFails(Rehearsal session, Cause cause, String... words) {
        SessionFailure failure = catchThrowableOfType(SessionFailure.class, session::run);
        assertThat(failure.reason()).isEqualTo(cause);
        assertThat(failure.detail()).contains(words);
        assertThat(session.notes).allSatisfy(notes -> assertThat(notes.rounds).isEmpty());
    }

    private static Table withZ(Object z) {
        return Generated.table(2, 30, "x,z,y", (site, row, random) -> new Object[] {random.nextDouble(), z, row % 2});
    }

    @Test
    void aMissingColumn() {
        Table third = Generated.table(2, 30, "x,zed,y", Generated::clouds);
        assertFails(
                LABEL, third, Cause.SCHEMA_MISMATCH, "'z' is missing at site-3", "'zed' is missing at site-1, site-2");
    }

    @Test
    void aMissingLabel() {
        assertFails(
                LABEL,
                Generated.table(2, 30, "x,z,why", Generated::clouds),
                Cause.SCHEMA_MISMATCH,
                "site-3 has no column 'y'");
        assertFails("", GOOD, Cause.SCHEMA_MISMATCH, "site-1", "no label");
    }

    @Test
    void numbersAgainstText() {
        assertFails(LABEL, withZ("high"), Cause.SCHEMA_MISMATCH, "'z' is numeric at site-1, site-2 and text at site-3");
    }

    @Test
    void oneClassInTheWholeFederation() {
        var tables = Generated.sites(2, 30, "x,y", (site, row, random) -> new Object[] {random.nextDouble(), "well"});
        assertFails(new Rehearsal(LABEL, tables), Cause.ONE_CLASS, "site-1, site-2", "only one class, 'well'");
        assertFails(LABEL + ", 'positiveLabels': ['7']", GOOD, Cause.ONE_CLASS, "no row has one of positiveLabels");
    }

    @Test
    void tooFewRows() {
        assertFails(LABEL, Generated.table(2, 9, "x,z,y", Generated::clouds), Cause.TOO_FEW_ROWS, "site-3", "min-rows");
        Table twelve = Generated.table(2, 12, "x,z,y", Generated::clouds);
        assertFails(LABEL + ", 'holdout': 0.4", twelve, Cause.TOO_FEW_ROWS, "site-3", "held out");
    }

    @Test
    void aLabelThatIsAMeasurement() {
        Table third = Generated.table(2, 30, "y,z,x", Generated::clouds);
        assertFails(LABEL, third, Cause.SCHEMA_MISMATCH, "site-3", "too rare to be classes");
    }

    @Test
    void aMisspeltExclusion() {
        assertFails(LABEL + ", 'exclude': ['zz']", GOOD, Cause.SCHEMA_MISMATCH, "exclude names 'zz'");
    }

    @Test
    void nothingLeftToTrainOn() {
        assertFails(LABEL + ", 'exclude': ['x', 'z']", GOOD, Cause.SCHEMA_MISMATCH, "No column is left");
    }

    @Test
    void aNumberThatCannotBeSquared() {
        assertFails(LABEL, withZ(1e305), Cause.LIMIT_EXCEEDED, "site-3", "too large");
    }

    @Test
    void aRepeatedIdentifier() {
        assertFails(LABEL + ", 'overlap': 'z'", withZ(4), Cause.SCHEMA_MISMATCH, "site-3", "a different identifier");
    }

    @Test
    void indexesAgainstColumnsOrBeyondTheLimit() {
        TableBuilder rows = TableBuilder.indexed();
        for (int row = 0; row < 20; row++) {
            rows.entries(row % 2, new int[] {Integer.MAX_VALUE - 1}, new double[] {row});
        }
        assertFails(LABEL, rows.build(), Cause.SCHEMA_MISMATCH, "LIBSVM file at site-3");
        assertFails(new Rehearsal("", List.of(rows.build())), Cause.LIMIT_EXCEEDED, "site-1", "above the limit");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "null", "{}", "[1]", "{\"indexed\":false,\"headings\":[null]}"})
    void aMemberThatShowsGarbageIsNamed(String garbage) {
        SessionSpec spec = Rehearsal.spec(LABEL, 2);
        Seat seat = new Seat(spec.members(), 0, Topology.fixed(Graph.complete(2)), 1, Journal.SILENT, null);
        var layouts = (Flow.Gather<Trained>) Plan.run(spec, seat, new MemorySite(GOOD));
        assertThatThrownBy(() -> layouts.next().apply(List.of(layouts.own(), garbage.getBytes(StandardCharsets.UTF_8))))
                .isInstanceOfSatisfying(
                        BadMessage.class, bad -> assertThat(bad.sender()).isEqualTo(1));
    }
}
