package org.entente.participant.cli;

import java.util.ArrayList;
import java.util.List;
import org.entente.participant.Participant;
import org.entente.participant.session.run.SessionRegistry;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ApplicationContext;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Unmatched;

@Command(
        name = "serve",
        description = "Run one organization's participant.",
        customSynopsis = "entente serve [--PROPERTY=VALUE]...",
        footer = {
            "",
            "Properties also come from the environment (ENTENTE_NAME) or ./application.yaml.",
            "  --entente.name=NAME           how peers know it (as before, or the host's name)",
            "  --entente.data-dir=FOLDER     keys, database and datasets (./entente-data)",
            "  --entente.admin-token=TOKEN   (made at first start: admin-token in FOLDER)",
            "  --server.port=PORT            the operator API (8080)",
            "  --server.address=ADDRESS      (127.0.0.1)",
            "  --entente.peer.port=PORT      the peer API (8443; -1 to dial out only)",
            "  --entente.peer.address=ADDRESS  (127.0.0.1)",
            "  --entente.peer.url=URL        where peers reach that port"
        })
final class ServeCommand extends Subcommand {

    @Unmatched
    List<String> properties = new ArrayList<>();

    @Override
    public Integer call() throws InterruptedException {
        for (String property : properties) {
            if (!property.matches("(?s)--[^=]+\\.[^=]+=.*")) {
                throw misuse(
                        property + " is not a property. Write one as in --entente.name=zurich, with the equals sign.");
            }
        }
        ApplicationContext participant;
        try {
            participant = SpringApplication.run(Participant.class, properties.toArray(String[]::new));
        } catch (RuntimeException alreadyLogged) {
            return CommandLine.ExitCode.SOFTWARE;
        }
        warmUp(participant);
        // Spring's shutdown hook closes the participant when a signal ends the process.
        Thread.currentThread().join();
        return CommandLine.ExitCode.OK;
    }

    /** The participant is already serving, and must go on whatever happens here. */
    private static void warmUp(ApplicationContext participant) {
        try {
            // A session that resumes has better use for the processor.
            if (participant.getBean(SessionRegistry.class).unfinished().isEmpty()) {
                WarmUp.run();
            }
        } catch (RuntimeException e) {
            LoggerFactory.getLogger(ServeCommand.class).debug("The warm-up did not finish.", e);
        }
    }
}
