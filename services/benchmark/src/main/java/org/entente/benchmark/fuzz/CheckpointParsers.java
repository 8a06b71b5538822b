package org.entente.benchmark.fuzz;

import java.util.ArrayList;
import java.util.List;
import org.entente.federation.analysis.AgreedResult;
import org.entente.federation.analysis.regression.RegressionResult;
import org.entente.federation.analysis.summary.SummaryTable;
import org.entente.federation.analysis.svm.SvmAnalysis;
import org.entente.federation.flow.DamagedRecord;
import org.entente.federation.flow.Snapshot;
import org.entente.federation.plan.LocalReport;
import org.entente.federation.protocol.Event;
import org.entente.svm.model.InvalidModel;

/** What a session keeps through a restart: its checkpoints, its record, and its results. */
final class CheckpointParsers {
    private CheckpointParsers() {}

    static List<Parser> all() throws Exception {
        var svm = new MirroredMember(MirroredMember.spec("svm").with("holdout", 0.3));
        byte[] trained = svm.result();
        byte[] fitted = new MirroredMember(MirroredMember.spec("linear")).result();
        byte[] summary = new MirroredMember(MirroredMember.spec("summary")).result();
        List<Parser> withJson = List.of(
                new Parser(
                        "record",
                        CheckpointParsers::restore,
                        () -> TrustingSite.afterASession().get(0).stored,
                        DamagedRecord.class),
                stored("SVM's result", SvmAnalysis::read, trained),
                stored("regression's result", RegressionResult::read, fitted),
                stored(
                        "summary",
                        input -> SummaryTable.fromBytes(
                                AgreedResult.fromBytes(input).body()),
                        summary),
                stored("local report", LocalReport::fromBytes, svm.reports.get(0)));
        List<Parser> parsers = new ArrayList<>(withJson);
        for (Parser parser : withJson) {
            parsers.add(JsonSwaps.of(parser));
        }
        parsers.add(stored("checkpoint", Snapshot::fromBytes, svm.checkpoints.get(0)));
        return parsers;
    }

    private static Parser stored(String name, Parser.Reader reader, byte[] seed) {
        return new Parser(name, reader, () -> List.of(seed), DamagedRecord.class, InvalidModel.class);
    }

    private static void restore(byte[] input) {
        var site = new TrustingSite("a");
        site.raise(new Event.Restore(input));
        site.waitAWhile();
    }
}
