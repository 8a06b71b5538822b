package org.entente.participant.cli;

import java.nio.file.Path;
import java.util.Objects;
import org.entente.participant.ParticipantProperties;
import picocli.CommandLine.Option;

/** The data folder, named as it is for {@code serve}. */
final class DataFolderOption {

    @Option(
            names = "--entente.data-dir",
            paramLabel = "FOLDER",
            description = "The participant's data folder (ENTENTE_DATA_DIR, or ./entente-data).")
    Path path = Path.of(fromEnvironment());

    /** Spring takes either spelling. */
    private static String fromEnvironment() {
        return Objects.requireNonNullElse(
                System.getenv("ENTENTE_DATADIR"),
                System.getenv().getOrDefault("ENTENTE_DATA_DIR", ParticipantProperties.DEFAULT_DATA_DIR));
    }
}
