package org.entente.participant.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.entente.participant.CannotStart;
import org.entente.participant.Release;
import org.entente.participant.demo.OperatorClient;
import org.entente.participant.web.ApiException;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.dao.DataAccessException;
import org.springframework.transaction.TransactionException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

@Command(
        name = "entente",
        description = "Organizations train the model that pooling their data would have given, and keep their files.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            DemoCommand.class,
            ServeCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            VerifyAuditCommand.class
        })
public final class Entente {

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    public static void main(String[] arguments) {
        // Until a participant starts and sets up its own logging, Logback would print everything.
        LoggingSystem.get(Entente.class.getClassLoader()).setLogLevel(null, LogLevel.WARN);
        System.exit(commandLine().execute(arguments));
    }

    public static CommandLine commandLine() {
        var commandLine = new CommandLine(new Entente());
        commandLine.getCommandSpec().version("entente " + Release.version());
        return commandLine.setExpandAtFiles(false).setExecutionExceptionHandler(Entente::report);
    }

    private static int report(Exception failure, CommandLine command, ParseResult arguments) throws Exception {
        if (failure instanceof CannotStart
                || failure instanceof ApiException
                || failure instanceof OperatorClient.Refused) {
            command.getErr().println(failure.getMessage());
        } else if (failure instanceof IOException || failure instanceof UncheckedIOException) {
            command.getErr().println("A file could not be read or written: " + mostSpecificCause(failure));
        } else if (failure instanceof DataAccessException || failure instanceof TransactionException) {
            command.getErr().println("The database could not be used: " + mostSpecificCause(failure));
        } else {
            throw failure;
        }
        return CommandLine.ExitCode.SOFTWARE;
    }

    private static String mostSpecificCause(Exception failure) {
        Throwable cause = NestedExceptionUtils.getMostSpecificCause(failure);
        return cause.getMessage() + " (" + cause.getClass().getSimpleName() + ")";
    }
}
