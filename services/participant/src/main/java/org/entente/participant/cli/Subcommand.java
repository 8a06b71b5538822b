package org.entente.participant.cli;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** A command whose result is its exit code. */
abstract class Subcommand implements Callable<Integer> {

    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec command;

    PrintWriter out() {
        return command.commandLine().getOut();
    }

    /** Thrown, it prints the message and the command's usage. */
    ParameterException misuse(String message) {
        return new ParameterException(command.commandLine(), message);
    }
}
