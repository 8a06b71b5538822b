package org.entente.federation.plan;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.entente.svm.table.Table;
import org.entente.svm.table.TableBuilder;

/** Seeded tables for tests. */
public final class Generated {
    private Generated() {}

    /** Makes one row of one site. */
    public interface RowMaker {
        Object[] row(int site, int row, Random random);
    }

    public static List<Table> sites(int sites, int rows, String header, RowMaker maker) {
        return IntStream.range(0, sites)
                .mapToObj(site -> table(site, rows, header, maker))
                .toList();
    }

    public static Table table(int site, int rows, String header, RowMaker maker) {
        TableBuilder table = new TableBuilder(header.split(",", -1));
        Random random = new Random(1000L * site + 7);
        for (int row = 0; row < rows; row++) {
            table.row(maker.row(site, row, random));
        }
        return table.build();
    }

    /** Columns x, z and y: two classes, 0 and 1 by turns, whose clouds overlap. */
    public static Object[] clouds(int site, int row, Random random) {
        return new Object[] {near(row % 2, random), near(row % 2, random) + site, row % 2};
    }

    public static double near(int type, Random random) {
        return 1.5 * type + random.nextGaussian();
    }
}
