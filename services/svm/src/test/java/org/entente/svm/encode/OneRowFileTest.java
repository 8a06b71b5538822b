package org.entente.svm.encode;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.entente.svm.read.ReadOptions;
import org.entente.svm.read.TableReader;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Table;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A model's rows are read as its training files were, though one row shows nothing of what its column holds. */
class OneRowFileTest {
    @ParameterizedTest
    @CsvSource({
        "0389|389|250.1|250.10, 0389, 0",
        "0389|389|250.1|250.10, 389, 1",
        "0389|389|250.1|250.10, 250.10, 3",
        "0389|389|250.1|250.10, 250.100, -1",
        "250|250.0, 250.0, 1",
        "0389|250.1, 389, 0",
        "0|1, 1.0, 1",
        "date|fig, date, 0",
        "41|>90|90, >90, 1",
        "Dec-2019|Jan-2020, Jan-2020, 1",
        "20200130|20200131, 20200131, 1",
        "45321|45322, 2024-01-31, 1"
    })
    void aCellFindsItsLevel(String levels, String cell, int position) {
        List<Feature> features = Stream.of(levels.split("\\|"))
                .<Feature>map(level -> new Feature.Level("date", level))
                .toList();

        EncodedRow row = encode(features, cell);

        assertThat(row.entries() == 0 ? -1 : row.index(0)).isEqualTo(position);
    }

    /** A model whose typical value is in the millions was trained on 20240131 as an amount. */
    @ParameterizedTest
    @CsvSource({
        "zip, 30000, 02139, 2139",
        "crp, 5, <0.5, 0.5",
        "date, 20200615, 20240131, 20240131",
        "when, 44000, 20240131, 45322",
        "when, 44000, 31JAN2024, 45322"
    })
    void aCellIsTheNumberThatTrainingMadeOfIt(String column, double typical, String cell, double number) {
        assertThat(encode(List.of(new Feature.Numeric(column, 0, 1, typical)), cell)
                        .value(0))
                .isEqualTo(number);
    }

    private static EncodedRow encode(List<Feature> features, String cell) {
        Encoder model = new Encoder(new Encoding(features, false, null));
        ReadOptions options = ReadOptions.NONE.forModel(
                model.inputColumns(), model.levelColumns(), model.spelledColumns(), model.dayColumns());
        byte[] file = (features.get(0).column() + ",n\n" + cell + ",x").getBytes(StandardCharsets.UTF_8);
        Table table = TableReader.read(file, options).table();
        Cursor row = table.cursor();
        row.next();
        return model.bind(table).apply(row);
    }
}
