package org.entente.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.entente.svm.read.TableReader;
import org.entente.svm.table.Table;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.type.filter.AssignableTypeFilter;
import org.springframework.util.ClassUtils;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** Runs the {@link Benchmark} that the first argument names. */
@Command(name = "services/benchmark/run", mixinStandardHelpOptions = true, scope = ScopeType.INHERIT)
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] args) {
        CommandLine line = new CommandLine(new Benchmarks());
        var scanner = new ClassPathScanningCandidateComponentProvider(false);
        scanner.addIncludeFilter(new AssignableTypeFilter(Benchmark.class));
        scanner.findCandidateComponents(Benchmarks.class.getPackageName()).stream()
                .map(found -> Objects.requireNonNull(found.getBeanClassName()))
                .sorted()
                .forEach(name -> line.addSubcommand(ClassUtils.resolveClassName(name, null)));
        System.exit(line.setCaseInsensitiveEnumValuesAllowed(true).execute(args));
    }

    /** The repository. */
    public static Path root() {
        return Path.of(System.getProperty("entente.root", "."));
    }

    /** A file or folder of the public data sets, such as {@code cases/heart}. */
    public static Path data(String name) {
        String fallback = root().resolve("../shared/data").toString();
        Path path = Path.of(System.getProperty("entente.data", fallback), name);
        if (!Files.exists(path)) {
            throw new IllegalStateException(path + " is absent. Set ENTENTE_DATA to the folder of the data sets.");
        }
        return path;
    }

    /** The tables of a public case's sites. */
    public static List<Table> sites(String name) {
        return tables(name, "site-");
    }

    /** A public case's test table. */
    public static Table test(String name) {
        return tables(name, "test.").get(0);
    }

    /** The lines of a file of the public data sets, gzipped or not. */
    public static List<String> lines(String name) {
        return lines(data(name));
    }

    /** The lines of the census table, under the header that its file lacks. */
    public static List<String> adultLines() {
        String header =
                "age,work,weight,education,years,marriage,occupation,relation,race,sex,gain,loss,hours,country,income";
        return Stream.concat(
                        Stream.of(header), lines("raw/adult.data.gz").stream().map(line -> line.replace(", ", ",")))
                .toList();
    }

    /** The lines of all the {@code site-*} files in a folder of them, each file's header included. */
    public static List<String> siteLines(String folder) {
        return files(folder, "site-").stream()
                .flatMap(file -> lines(file).stream())
                .toList();
    }

    /** The lines of the demo's table. */
    public static List<String> penguinLines() {
        try {
            return new ClassPathResource("sample/penguins.csv")
                    .getContentAsString(UTF_8)
                    .lines()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<String> lines(Path file) {
        try (InputStream plain = Files.newInputStream(file);
                InputStream in = file.toString().endsWith(".gz") ? new GZIPInputStream(plain) : plain) {
            return new String(in.readAllBytes(), UTF_8).lines().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Table> tables(String name, String prefix) {
        return files("cases/" + name, prefix).stream().map(TableReader::read).toList();
    }

    private static List<Path> files(String folder, String prefix) {
        try (Stream<Path> files = Files.list(data(folder))) {
            return files.filter(file -> file.getFileName().toString().startsWith(prefix))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
