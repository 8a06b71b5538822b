package org.entente.benchmark.disclosure;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.Callable;
import org.entente.benchmark.Benchmark;
import org.entente.federation.flow.ProtocolVersion;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.internal.hinge.Defence;
import org.entente.svm.read.TableReader;
import org.entente.svm.read.UnreadableFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.json.JsonMapper;

@Command(
        name = "transcript",
        description = "Runs one session in memory, a member a file, and writes what each member saw.")
public final class TranscriptCommand implements Benchmark, Callable<Integer> {

    @Option(
            names = "--spec",
            required = true,
            paramLabel = "JSON",
            description = "The spec. It needs no dataset or members.")
    private String spec = "{}";

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "Gets member-N.json for the Nth file, from 0.")
    private Path out = Path.of("");

    @Option(names = "--release-1", description = "Use the arithmetic of release 1, which has none of the defences.")
    private boolean release1;

    @Option(names = "--seed", description = "Fixes the members' secret noise.")
    private @Nullable Long seed;

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "One member's rows.")
    private List<Path> files = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        var conditions = release1
                ? RecordedSession.Conditions.RELEASE_1
                : new RecordedSession.Conditions(ProtocolVersion.NEWEST, EnumSet.allOf(Defence.class), seed);
        List<Transcript> transcripts;
        try {
            transcripts = RecordedSession.run(
                            spec, files.stream().map(TableReader::read).toList(), conditions)
                    .transcripts();
        } catch (SessionFailure | UnreadableFile refused) {
            System.err.println(refused.getMessage());
            return 1;
        } catch (UncheckedIOException unread) {
            System.err.println("A file cannot be read: " + unread.getCause());
            return 1;
        }
        Files.createDirectories(out);
        for (int member = 0; member < transcripts.size(); member++) {
            JsonMapper.shared().writeValue(out.resolve("member-" + member + ".json"), transcripts.get(member));
        }
        System.out.println("Wrote " + transcripts.size() + " transcripts of "
                + transcripts.get(0).rounds() + " rounds to " + out + ".");
        return 0;
    }
}
