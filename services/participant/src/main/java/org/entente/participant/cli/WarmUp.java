package org.entente.participant.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.List;
import java.util.Random;
import org.entente.federation.plan.MemorySite;
import org.entente.federation.plan.Trained;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.read.ReadOptions;
import org.entente.svm.read.TableReader;
import org.entente.svm.table.Table;

/**
 * One short session between two made-up members, on made-up rows in memory. Java compiles the code of an upload and a
 * session meanwhile, which the first real session would otherwise wait for. It opens no stored data and sends nothing.
 */
final class WarmUp {
    private static final int ROWS = 3000;
    private static final int NUMBERS = 2;
    private static final int CATEGORIES = 8;
    private static final int LEVELS = 8;
    private static final int MAX_ROUNDS = 10;

    private WarmUp() {}

    static Trained run() {
        var random = new Random(1);
        SessionSpec spec = SessionSpec.of("warm-up", List.of("site-1", "site-2"))
                .with("label", "label")
                .with("maxRounds", MAX_ROUNDS);
        // A real spec and result pass through JSON, which is slow the first time.
        Trained trained = MemorySite.train(SessionSpec.fromJson(spec.toJson()), List.of(table(random), table(random)));
        return Trained.fromBytes(trained.toBytes());
    }

    /** The label follows the first number and the first category, with noise, so that the classes overlap. */
    private static Table table(Random random) {
        var csv = new StringBuilder();
        for (int column = 0; column < NUMBERS + CATEGORIES; column++) {
            csv.append('x').append(column).append(',');
        }
        csv.append("label\n");
        for (int row = 0; row < ROWS; row++) {
            int score = random.nextInt(100);
            for (int column = 0; column < NUMBERS; column++) {
                int number = random.nextInt(100);
                score += column == 0 ? number : 0;
                csv.append(number).append(',');
            }
            for (int column = 0; column < CATEGORIES; column++) {
                int level = random.nextInt(LEVELS);
                score += column == 0 ? 10 * level : 0;
                csv.append((char) ('a' + level)).append(',');
            }
            csv.append(score > 150 ? "high\n" : "low\n");
        }
        return TableReader.read(csv.toString().getBytes(US_ASCII), ReadOptions.NONE)
                .table();
    }
}
