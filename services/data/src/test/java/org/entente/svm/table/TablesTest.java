package org.entente.svm.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.entente.svm.table.Column.Content;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TablesTest {
    private static final String VERSION_1 =
            "RU5UVAAAAAEAAAAPz+nDluEDDA8LQAkh+1RELRgcDwAAADYJ8Y8vAAIAAAIdeG1OVU1CRVIAbVZBTFVF"
                    + "UwAddE1URVhUAG1WQUxVRVMCXW7DqSAwXW7DqSAxAQgAAAAAAAAAAB8=";
    private static final String VERSION_2 =
            "RU5UVAAAAAIAAAAhgiMi+B8MoGHCJQwPHxyAZx8MoQEMDx8MoGELQAkh+1RELRgODwAAAFROP719AAMAAAM9emlwTVRFWFQAXUNPREVT"
                    + "Ak0wMzg5TTA0MTJNZG9zZW1OVU1CRVIAbVZBTFVFUwFNPDAuNU13YXJkTVRFWFQBbVZBTFVFUwE9bsOpAQgAAAAAAAAAADE=";

    @Test
    void aReaderOutlivesAnInterruptionAndGetsAnErrorOnceItsTableIsClosed(@TempDir Path folder) throws IOException {
        Table table = Tables.open(Files.write(
                folder.resolve("table"), file(new Random(1).doubles(100_000).toArray())));
        Cursor row = table.cursor();
        Thread.currentThread().interrupt();
        assertThat(row.next()).isTrue();
        assertThat(Thread.interrupted()).isTrue();

        Tables.close(table);

        assertThatThrownBy(() -> {
                    while (row.next()) {
                        assertThat(row.number(0)).isBetween(0.0, 1.0);
                    }
                })
                .isInstanceOf(ClosedTable.class);
    }

    @Test
    void everyDoubleComesBackExactlyAcrossBlocks(@TempDir Path folder) throws IOException {
        Random random = new Random(1);
        double[] values = DoubleStream.generate(() -> switch (random.nextInt(4)) {
                    case 0 -> Double.longBitsToDouble(random.nextLong());
                    case 1 -> random.nextInt() / Math.pow(10, random.nextInt(14));
                    case 2 -> 1e9 + random.nextInt(10);
                    default -> random.nextGaussian() * 1e-9;
                })
                .filter(Double::isFinite)
                .limit(20_000)
                .toArray();
        Path file = Files.write(folder.resolve("table"), file(values));

        Cursor row = Tables.open(file).cursor();

        for (int i = 0; i < values.length; i++) {
            assertThat(row.next()).isTrue();
            assertThat(row.number(0)).isEqualTo(values[i]);
            assertThat(Double.parseDouble(row.text(0))).isEqualTo(values[i]);
            assertThat(row.text(1)).isEqualTo("né " + i);
        }
        assertThat(row.next()).isFalse();
    }

    @Test
    void aCursorStartsAtAnyRow() throws IOException {
        Table part = Tables.open(
                file(IntStream.range(0, 60_000).mapToDouble(i -> i * 997).toArray()));
        Table both = Tables.untyped(Tables.concat(List.of(part, part)));

        for (int first : IntStream.concat(IntStream.of(0, 59_999, 60_000), new Random(2).ints(40, 0, 120_000))
                .toArray()) {
            Cursor row = both.cursor(first);
            assertThat(row.next()).isTrue();
            assertThat(row.number(0)).isEqualTo(first % 60_000 * 997.0);
            assertThat(row.text(1)).isEqualTo("né " + first % 60_000);
        }
        assertThat(both.cursor(120_000).next()).isFalse();
    }

    @Test
    void aFileOfTheFirstVersionStaysReadable() {
        Table table = Tables.open(Base64.getDecoder().decode(VERSION_1));

        assertThat(column(table, 0)).containsExactly("1.5", "3.141592653589793");
        assertThat(column(table, 1)).containsExactly("né 0", "né 1");
    }

    @Test
    void soDoesOneOfTheSecondWithItsSpeltNumbers() {
        Table table = Tables.open(Base64.getDecoder().decode(VERSION_2));

        assertThat(table.columns().get(0).content()).isEqualTo(Content.CODES);
        assertThat(column(table, 0)).containsExactly("0389", "0412", "0389");
        assertThat(column(table, 1)).containsExactly("1.5", "<0.5", "3.141592653589793");
        assertThat(column(table, 2)).containsExactly("né", "né", null);
        Cursor row = table.cursor();
        assertThat(row.next()).isTrue();
        assertThat(row.next()).isTrue();
        assertThat(row.number(0)).isEqualTo(412);
        assertThat(row.number(1)).isEqualTo(0.5);
    }

    @Test
    void damageIsNoticed() throws IOException {
        byte[] flipped = file(1, 2, 3);
        flipped[17] ^= 1;
        byte[] newer = file(1);
        newer[7] = 3;

        assertThatThrownBy(() -> Tables.open(flipped).cursor().next()).hasMessageContaining("checksum");
        assertThatThrownBy(() -> Tables.open(newer)).hasMessageContaining("version 3");
        assertThatThrownBy(() -> Tables.open(Arrays.copyOf(flipped, 40))).isInstanceOf(DamagedTable.class);
    }

    @Test
    void concatMatchesColumnsByName() {
        Table first =
                new TableBuilder("age", "smoker", "note").row(63, "yes", null).build();
        Table second = new TableBuilder("Note", "SMOKER ").row("late", 0).build();

        Table both = Tables.concat(List.of(first, second));

        assertThat(both.columns())
                .extracting(Column::type)
                .containsExactly(Column.Type.NUMBER, Column.Type.NUMBER, Column.Type.TEXT);
        assertThat(both.columns()).extracting(Column::missing).containsExactly(1, 0, 1);
        assertThat(column(both, 0)).containsExactly("63", null);
        assertThat(column(both, 2)).containsExactly(null, "late");
    }

    @Test
    void columnsAndLabelsAreRenamed() {
        Table table = new TableBuilder("Alter", "krank")
                .row(63, 1)
                .row(40, 0)
                .row(50, 2)
                .build();

        Table renamed = Tables.renamed(
                table, Map.of("alter", "age", "krank", "disease"), "disease", Map.of("1.0", "ill", "0", "well"));

        assertThat(renamed.columns()).extracting(Column::name).containsExactly("age", "disease");
        assertThat(column(renamed, 1)).containsExactly("ill", "well", "2");
        assertThatThrownBy(() -> Tables.renamed(table, Map.of("sex", "x"), "", Map.of()))
                .hasMessageContaining("'sex'");
        assertThatThrownBy(() -> Tables.renamed(table, Map.of("Alter", "Krank"), "", Map.of()))
                .hasMessageContaining("Two columns");
    }

    @Test
    void identifiersAndFreeTextAreToldFromMeasurements() {
        assertThat(content("patient_id", i -> 7 * i + 1000)).isEqualTo(Content.IDENTIFIER);
        assertThat(content("n", i -> i + 1)).isEqualTo(Content.IDENTIFIER);
        assertThat(content("code", i -> "A" + i)).isEqualTo(Content.IDENTIFIER);
        assertThat(content("note", i -> "seen on day " + i)).isEqualTo(Content.FREE_TEXT);
        assertThat(content("smoker", i -> i % 2 == 0 ? "Y" : "N")).isEqualTo(Content.BOOLEANS);
        assertThat(content("lipid", i -> 7 * i)).isEqualTo(Content.VALUES);
        assertThat(content("count", i -> 1e9 + i)).isEqualTo(Content.VALUES);
        assertThat(content("ward_id", i -> i % 5)).isEqualTo(Content.VALUES);
        assertThat(content("job", i -> "works in trade " + i % 30)).isEqualTo(Content.VALUES);
    }

    private static Content content(String name, IntFunction<Object> cell) {
        TableBuilder builder = new TableBuilder(name);
        for (int i = 0; i < 100; i++) {
            builder.row(cell.apply(i));
        }
        return builder.build().columns().get(0).content();
    }

    private static List<String> column(Table table, int column) {
        List<String> cells = new ArrayList<>();
        for (Cursor row = table.cursor(); row.next(); ) {
            cells.add(row.text(column));
        }
        return cells;
    }

    private static byte[] file(double... values) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        TableWriter writer = new TableWriter(bytes, false);
        for (double value : values) {
            writer.number(value);
            writer.text("né " + writer.rows());
            writer.endRow();
        }
        writer.finish(List.of(
                new Column("x", Column.Type.NUMBER, 0, Content.VALUES),
                new Column("t", Column.Type.TEXT, 0, Content.VALUES)));
        return bytes.toByteArray();
    }

    /** As a file could be that came from a backup: changed, and its checksums made right again. */
    @Test
    void aMalformedBlockWithARightChecksumIsDamage() throws IOException {
        byte[] whole = file(Math.PI, 2, 3);
        int footer = (int) ByteBuffer.wrap(whole).getLong(whole.length - Long.BYTES);
        int refused = 0;
        for (int block : new int[] {TableFileFormat.HEADER_BYTES, footer}) {
            int start = block + TableFileFormat.FRAME_BYTES;
            int length = ByteBuffer.wrap(whole).getInt(block);
            for (int change = 0; change < 256 * length; change++) {
                byte[] changed = whole.clone();
                changed[start + change / 256] = (byte) change;
                var crc = new CRC32C();
                crc.update(changed, start, length);
                ByteBuffer.wrap(changed).putInt(block + Integer.BYTES, (int) crc.getValue());
                try {
                    Table table = Tables.open(changed);
                    IntStream.range(0, table.columns().size()).forEach(at -> column(table, at));
                } catch (DamagedTable e) {
                    refused++;
                }
            }
        }
        assertThat(refused).isPositive();
    }
}
