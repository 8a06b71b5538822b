package org.entente.benchmark.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.entente.federation.rows.RowFilter;
import org.entente.svm.internal.Identifiers;
import org.entente.svm.read.ReadOptions;
import org.entente.svm.read.UnreadableFile;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Levels;
import org.entente.svm.table.Names;
import org.entente.svm.table.Table;

/** Numbers, dates and names, as the cells of one column. Each line of an input is a cell. */
final class CellParsers {
    private CellParsers() {}

    static List<Parser> all() {
        return List.of(
                column("guessed", Map.of()),
                column("point and month first", Map.of("decimal", "point", "dateOrder", "mdy", "units", "kg,mg/dl")),
                column(
                        "comma and day first",
                        Map.of("decimal", "comma", "dateOrder", "dmy", "missing", "-999", "numbers", "*")),
                new Parser("names", CellParsers::name, CellParsers::seeds));
    }

    private static Parser column(String name, Map<String, String> given) {
        Map<String, String> all = new HashMap<>(given);
        all.putAll(Map.of(
                "format",
                "csv",
                "encoding",
                "utf-8",
                "separator",
                "tab",
                "quote",
                "none",
                "header",
                "true",
                "skip",
                "0"));
        ReadOptions options = ReadOptions.parse(all);
        return new Parser(
                name,
                input -> requireFinite(TableParsers.read(input, options)),
                CellParsers::seeds,
                UnreadableFile.class);
    }

    private static void requireFinite(Table table) {
        for (Cursor row = table.cursor(); !table.columns().isEmpty() && row.next(); ) {
            if (Double.isInfinite(row.number(0))) {
                throw new IllegalStateException("A cell was read as infinite");
            }
        }
    }

    private static void name(byte[] input) {
        List<String> cells = new String(input, UTF_8).lines().toList();
        Levels.union(cells);
        Levels.unionOfCodes(cells);
        for (String cell : cells) {
            Identifiers.shapedLikeOne(cell);
            Identifiers.freeText(cell);
            RowFilter.number(cell);
            double number = Names.number(cell);
            if (!Double.isNaN(number) && Double.compare(Names.number(Names.spell(number)), number + 0.0) != 0) {
                throw new IllegalStateException("A number is spelt as another");
            }
        }
    }

    private static List<byte[]> seeds() {
        return Inputs.texts(
                "x\n1\n-2\n+30\n0389\n",
                "x\n1.5\n.25\n1e-7\n12345678901234567890\n1.7976931348623157E308\n",
                "x\n1,234.50\n12,34,567\n1'000\n(5)\n7-\n−3\n",
                "x\n1.234,5\n1 000,25\n-999\n",
                "x\n$1.50\n-$2\n3 €\n50%\n１２\n",
                "x\n70 kg\n5mg/dl\n<0.5\n>= 90\n≤3\nn.d.\n",
                "x\n2020-01-31\n2020-01-31T10:15:30.123+01:00\n2020/1/2 3:04 PM UTC\n",
                "x\n31/01/2020\n01/02/69\n31.01.20\n31 Jan 2020\nJanuary 31, 2020\n",
                "x\n31JAN2020\n31JAN20:10:15:30\n2020-01-31-10.15.30.000001\nJan-20\n2020m1\n1/2020\n2020Q4\n10:15:30.5 pm\n",
                "date\n20200131\n20200229\n",
                "x\nyes\nN\nWahr\nInf\n#N/A\na@b.org\n+41 44 123 45 67\nshe called on the day after\n");
    }
}
