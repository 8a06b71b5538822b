package org.entente.participant.session.api;

import java.util.List;
import org.entente.federation.analysis.summary.SummaryTable;
import org.entente.svm.internal.predict.SpreadsheetText;
import org.entente.svm.table.Names;
import org.jspecify.annotations.Nullable;

/** A summary with a line for each figure. A figure that is withheld has no line. */
final class SummaryCsv {
    private final StringBuilder csv = new StringBuilder("scope,class,column,figure,level,from,to,value\r\n");

    private SummaryCsv() {}

    static String of(SummaryTable pooled, @Nullable SummaryTable own) {
        var writer = new SummaryCsv();
        writer.table("federation", pooled);
        if (own != null) {
            writer.table("local", own);
        }
        return writer.csv.toString();
    }

    private void table(String scope, SummaryTable table) {
        part(scope + ",", table.rows(), table.columns());
        table.classes()
                .forEach(type -> part(scope + "," + SpreadsheetText.cell(type.label()), type.rows(), type.columns()));
    }

    private void part(String scopeAndClass, long rows, List<SummaryTable.ColumnSummary> columns) {
        figure(scopeAndClass + ",", "rows", rows);
        for (SummaryTable.ColumnSummary column : columns) {
            String start = scopeAndClass + "," + SpreadsheetText.cell(column.name());
            figure(start, "present", column.present());
            figure(start, "missing", column.missing());
            figure(start, "mean", column.mean());
            figure(start, "deviation", column.deviation());
            column.percentiles().forEach((percent, value) -> figure(start, "p" + percent, value));
            column.histogram()
                    .forEach(bin -> line(start, "bin", "", number(bin.from()), number(bin.to()), number(bin.count())));
            for (SummaryTable.LevelCount count : column.levels()) {
                String level = count.level();
                String named = SpreadsheetText.cell(level == null ? String.join("; ", count.pooled()) : level);
                line(start, level == null ? "rest" : "level", named, "", "", number(count.count()));
            }
        }
    }

    private void figure(String start, String name, @Nullable Number value) {
        if (value != null) {
            line(start, name, "", "", "", number(value));
        }
    }

    private void line(String... cells) {
        csv.append(String.join(",", cells)).append("\r\n");
    }

    private static String number(@Nullable Number value) {
        return value == null ? "" : Names.spell(value.doubleValue());
    }
}
