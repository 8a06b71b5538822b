package org.entente.acceptance.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import org.entente.participant.cli.Entente;

/** An {@code entente} command that has run in this JVM, with all that it printed. */
public record Run(int exitCode, String output) {

    public static void succeed(Object... arguments) {
        Run run = entente(arguments);
        assertThat(run.exitCode()).as(run.output()).isZero();
    }

    public static Run entente(Object... arguments) {
        var text = new StringWriter();
        var writer = new PrintWriter(text, true);
        int exitCode = Entente.commandLine()
                .setOut(writer)
                .setErr(writer)
                .execute(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Run(exitCode, text.toString());
    }
}
