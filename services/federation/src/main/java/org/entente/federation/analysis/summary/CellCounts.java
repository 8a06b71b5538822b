package org.entente.federation.analysis.summary;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.entente.federation.internal.schema.AgreedColumns;
import org.entente.federation.internal.schema.AgreedSchema;
import org.entente.federation.member.Member;
import org.entente.federation.rows.SampledCursor;
import org.entente.federation.rows.Sampling;
import org.entente.federation.rows.SumsPass;
import org.entente.federation.rows.TableBlock;
import org.entente.svm.encode.Lookup;
import org.entente.svm.table.Cursor;

/**
 * Counts the rows in every cell of every column, by class: one vector for each column and class, laid out as in {@link
 * ColumnTally}.
 *
 * @param levels empty for a column of numbers
 */
record CellCounts(Sampling sampling, int classes, int[] positions, boolean[] text, List<List<String>> levels)
        implements SumsPass<TableBlock> {

    static List<ColumnTally> of(Member member, AgreedSchema schema, Sampling sampling, int classes) {
        List<AgreedColumns.AgreedColumn> fields = schema.columns().fields();
        int[] positions = schema.columns().positions(member.rows().shape());
        boolean[] text = new boolean[positions.length];
        for (int at = 0; at < text.length; at++) {
            text[at] = fields.get(at).text();
        }
        List<List<String>> levels = schema.values().levels();
        double[][] counts = member.rows().run(new CellCounts(sampling, classes, positions, text, levels));
        return IntStream.range(0, positions.length)
                .mapToObj(at -> new ColumnTally(
                        fields.get(at).name(),
                        positions[at],
                        text[at] ? levels.get(at) : null,
                        Arrays.stream(counts, at * classes, (at + 1) * classes)
                                .map(slice -> DoubleStream.of(slice)
                                        .mapToLong(Math::round)
                                        .toArray())
                                .toArray(long[][]::new)))
                .toList();
    }

    @Override
    public double[][] over(TableBlock block) {
        double[][] counts = new double[positions.length * classes][];
        Arrays.setAll(
                counts,
                at -> new double
                        [ColumnTally.FIRST_LEVEL + levels.get(at / classes).size()]);
        List<Lookup.Finder> finders =
                levels.stream().map(names -> new Lookup(names).finder()).toList();
        for (SampledCursor rows = sampling.read(block); rows.nextTraining(); ) {
            for (int at = 0; at < positions.length; at++) {
                counts[at * classes + (int) rows.label()][cell(rows.cells(), at, finders.get(at))]++;
            }
        }
        return counts;
    }

    private int cell(Cursor cells, int at, Lookup.Finder finder) {
        if (!text[at]) {
            return Double.isNaN(cells.number(positions[at])) ? ColumnTally.MISSING : ColumnTally.UNNAMED;
        }
        String value = cells.text(positions[at]);
        // A level that is not found is −1, which gives the unnamed cell.
        return value == null ? ColumnTally.MISSING : ColumnTally.FIRST_LEVEL + finder.find(value);
    }
}
