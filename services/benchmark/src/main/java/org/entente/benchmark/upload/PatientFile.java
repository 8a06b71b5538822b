package org.entente.benchmark.upload;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;

/** A CSV file like a hospital's export: an identifier, 24 measurements with gaps, three levels and a label. */
final class PatientFile {
    private static final int MEASUREMENTS = 24;
    private static final List<String> WARDS = List.of("cardiology", "oncology", "\"surgery, general\"", "maternity");

    private PatientFile() {}

    /** Returns the number of rows. */
    static int write(Path file, long bytes) throws IOException {
        var random = new SplittableRandom(1);
        var line = new StringBuilder("id");
        for (int m = 1; m <= MEASUREMENTS; m++) {
            line.append(",x").append(m);
        }
        int rows = 0;
        try (Writer out = Files.newBufferedWriter(file)) {
            out.append(line).append(",ward,sex,smoker,disease\n");
            for (long written = 0; written < bytes; written += line.length()) {
                line.setLength(0);
                out.append(row(line.append(++rows), random));
            }
        }
        return rows;
    }

    private static StringBuilder row(StringBuilder line, SplittableRandom random) {
        for (int m = 0; m < MEASUREMENTS; m++) {
            line.append(',');
            if (random.nextInt(50) == 0) {
                line.append("NA");
            } else if (m % 3 == 0) {
                line.append(random.nextInt(200));
            } else {
                line.append(random.nextInt(-99, 100)).append('.').append(random.nextInt(1000, 10_000));
            }
        }
        return line.append(',')
                .append(WARDS.get(random.nextInt(WARDS.size())))
                .append(random.nextBoolean() ? ",female" : ",male")
                .append(random.nextBoolean() ? ",true" : ",false")
                .append(random.nextBoolean() ? ",yes\n" : ",no\n");
    }
}
