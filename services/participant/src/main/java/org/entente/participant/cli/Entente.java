package org.entente.participant.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.entente.participant.CannotStart;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The program. */
@Command(
        name = "entente",
        description = "Organizations train the SVM that pooling their data would have given, and no row moves.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {Serve.class})
public final class Entente {

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    public static void main(String[] arguments) {
        System.exit(commandLine().execute(arguments));
    }

    public static CommandLine commandLine() {
        return new CommandLine(new Entente()).setExpandAtFiles(false).setExecutionExceptionHandler(Entente::report);
    }

    private static int report(Exception failure, CommandLine command, ParseResult arguments) throws Exception {
        if (failure instanceof CannotStart) {
            command.getErr().println(failure.getMessage());
        } else if (failure instanceof IOException || failure instanceof UncheckedIOException) {
            command.getErr().println("A file could not be read or written: " + failure.getMessage());
        } else {
            throw failure;
        }
        return CommandLine.ExitCode.SOFTWARE;
    }
}
