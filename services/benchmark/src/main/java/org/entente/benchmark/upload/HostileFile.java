package org.entente.benchmark.upload;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Files that would exhaust a reader without limits. */
enum HostileFile {
    GZIP_BOMB,
    XLSX_BOMB,
    LINE_OF_100_MB,
    MILLION_COLUMNS;

    private static final int MILLION = 1_000_000;

    void writeTo(Path file) throws IOException {
        try (OutputStream out = open(Files.newOutputStream(file))) {
            switch (this) {
                case GZIP_BOMB -> repeat(out, "1,2\n", 1000);
                case XLSX_BOMB -> repeat(out, "<row><c><v>1</v></c></row>", 1000);
                case LINE_OF_100_MB -> repeat(out, "x", 100);
                case MILLION_COLUMNS -> repeat(out, "x,", 2);
            }
        }
    }

    private OutputStream open(OutputStream file) throws IOException {
        if (this != XLSX_BOMB) {
            return this == GZIP_BOMB ? new GZIPOutputStream(file) : file;
        }
        var zip = new ZipOutputStream(file);
        zip.putNextEntry(new ZipEntry("[Content_Types].xml"));
        zip.putNextEntry(new ZipEntry("xl/worksheets/sheet1.xml"));
        return zip;
    }

    private static void repeat(OutputStream out, String text, int megabytes) throws IOException {
        byte[] megabyte = text.repeat(MILLION / text.length()).getBytes(StandardCharsets.UTF_8);
        for (int i = 0; i < megabytes; i++) {
            out.write(megabyte);
        }
    }
}
