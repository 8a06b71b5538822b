package org.entente.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;

/** The jars that tasks need besides Spark's own. The driver serves them, so nothing is installed on the workers. */
final class ExecutorJars {

    /** One class of each jar. */
    private static final List<String> CLASSES = List.of(
            "org.entente.spark.ExecutorJars",
            "org.entente.participant.dataset.lake.LakePart",
            "org.entente.federation.rows.Pass",
            "org.entente.svm.linear.Rows",
            "org.entente.svm.table.Table",
            "tools.jackson.core.JsonParser",
            "tools.jackson.databind.JsonNode",
            "io.airlift.compress.Decompressor",
            "org.apache.parquet.VersionParser",
            "org.apache.parquet.column.ColumnDescriptor",
            "org.apache.parquet.column.values.bitpacking.Packer",
            "org.apache.parquet.format.FileMetaData");

    private ExecutorJars() {}

    static List<String> find() {
        return CLASSES.stream()
                .map(ExecutorJars::homeOf)
                .distinct()
                .map(home ->
                        (Files.isDirectory(home) ? packed(home) : home).toUri().toString())
                .toList();
    }

    private static Path homeOf(String className) {
        try {
            Class<?> type = Class.forName(className, false, ExecutorJars.class.getClassLoader());
            return Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (ClassNotFoundException | URISyntaxException e) {
            throw new IllegalStateException("The jar of " + className + " was not found.", e);
        }
    }

    /** In a build or an IDE a module is a folder of classes, which Spark cannot serve. */
    private static Path packed(Path classes) {
        try {
            Path jar = Files.createTempFile("entente-", ".jar");
            jar.toFile().deleteOnExit();
            int status = ToolProvider.findFirst("jar")
                    .orElseThrow()
                    .run(System.out, System.err, "cf0", jar.toString(), "-C", classes.toString(), "org");
            if (status != 0) {
                throw new IOException("jar ended with " + status);
            }
            return jar;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
