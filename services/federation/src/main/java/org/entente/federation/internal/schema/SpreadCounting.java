package org.entente.federation.internal.schema;

import java.util.List;
import java.util.stream.Stream;
import org.entente.federation.rows.Pass;
import org.entente.federation.rows.SampledCursor;
import org.entente.federation.rows.Sampling;
import org.entente.federation.rows.SiteRows;
import org.entente.federation.rows.TableBlock;

/** The pass that finds the {@link ValueSpread} of some columns, over the held-back rows or over all that take part. */
record SpreadCounting(Sampling sampling, boolean heldOnly, int[] columns)
        implements Pass<TableBlock, List<ValueSpread>> {

    static List<ValueSpread> of(SiteRows rows, Sampling sampling, int[] columns) {
        return columns.length == 0 ? List.of() : rows.run(new SpreadCounting(sampling, false, columns));
    }

    @Override
    public List<ValueSpread> over(TableBlock block) {
        List<ValueSpread> spreads =
                Stream.generate(ValueSpread::new).limit(columns.length).toList();
        for (SampledCursor rows = sampling.read(block); rows.next(); ) {
            boolean counted = rows.held() || (!heldOnly && rows.trains());
            for (int at = 0; counted && at < columns.length; at++) {
                String value = rows.cells().text(columns[at]);
                if (value != null) {
                    spreads.get(at).add(value);
                }
            }
        }
        return spreads;
    }

    @Override
    public List<ValueSpread> merge(List<ValueSpread> earlier, List<ValueSpread> later) {
        for (int at = 0; at < columns.length; at++) {
            earlier.get(at).addAll(later.get(at));
        }
        return earlier;
    }
}
