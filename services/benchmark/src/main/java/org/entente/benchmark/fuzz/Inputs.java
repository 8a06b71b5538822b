package org.entente.benchmark.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.entente.benchmark.Benchmarks;

/** Makes seeds, and turns an input into the pieces, files and archives that parsers take. */
final class Inputs {
    /** The property that names the folder for temporary files. */
    static final String SCRATCH = "entente.scratch";

    /** Parts an input that stands for several files or messages. Unlike a length, it survives changes to a piece. */
    private static final String BREAK = "<~>";

    private static final int LARGEST_SEED = 1 << 15;

    private Inputs() {}

    static List<byte[]> texts(String... texts) {
        return Stream.of(texts).map(text -> text.getBytes(UTF_8)).toList();
    }

    static byte[] concat(byte[]... parts) {
        var whole = new ByteArrayOutputStream();
        Stream.of(parts).forEach(whole::writeBytes);
        return whole.toByteArray();
    }

    static byte[] joined(List<byte[]> pieces) {
        return pieces.stream()
                .map(piece -> new String(piece, ISO_8859_1))
                .collect(Collectors.joining(BREAK))
                .getBytes(ISO_8859_1);
    }

    /** One piece or more. */
    static List<byte[]> pieces(byte[] input) {
        return Stream.of(new String(input, ISO_8859_1).split(BREAK, -1))
                .map(piece -> piece.getBytes(ISO_8859_1))
                .toList();
    }

    /** An archive of the input's pieces, each a name on one line and then the content. Its checksums are right. */
    static byte[] zip(byte[] input, String comment) throws IOException {
        var bytes = new ByteArrayOutputStream();
        Set<String> names = new HashSet<>();
        try (var zip = new ZipOutputStream(bytes, ISO_8859_1)) {
            zip.setComment(comment);
            zip.setLevel(Deflater.NO_COMPRESSION);
            for (byte[] piece : pieces(input)) {
                String[] entry = new String(piece, ISO_8859_1).split("\n", 2);
                if (entry.length == 2 && names.add(entry[0])) {
                    var file = new ZipEntry(entry[0]);
                    file.setTime(Instant.parse("2026-01-01T00:00:00Z").toEpochMilli());
                    zip.putNextEntry(file);
                    zip.write(entry[1].getBytes(ISO_8859_1));
                }
            }
        }
        return bytes.toByteArray();
    }

    static byte[] testResource(String module, String name) throws IOException {
        return Files.readAllBytes(Benchmarks.root().resolve("services/" + module + "/src/test/resources/" + name));
    }

    /** The small files in a folder of the public data sets, or none if it is absent. */
    static List<byte[]> publicFiles(String folder) throws IOException {
        List<byte[]> small = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Benchmarks.data(folder))) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                if (Files.size(file) <= LARGEST_SEED) {
                    small.add(Files.readAllBytes(file));
                }
            }
        } catch (IllegalStateException absent) {
            return List.of();
        }
        return small;
    }

    static Path scratch() {
        return Path.of(System.getProperty(SCRATCH, System.getProperty("java.io.tmpdir")));
    }

    /** Gives the same numbers in every process, so that a finding can be repeated. */
    static SecureRandom repeatableRandom() {
        try {
            SecureRandom random = SecureRandom.getInstance("SHA1PRNG");
            random.setSeed(1);
            return random;
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
