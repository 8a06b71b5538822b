package org.entente.benchmark.fuzz;

import java.util.List;
import java.util.Locale;

/** The parsers of one kind, which are fuzzed together. An input's first byte chooses the parser, which gets the rest. */
enum FuzzTarget {
    TABLES,
    NUMBERS_AND_DATES,
    FRAMES,
    SPECS,
    MODELS,
    CHECKPOINTS,
    BACKUPS;

    List<Parser> parsers() throws Exception {
        return switch (this) {
            case TABLES -> TableParsers.all();
            case NUMBERS_AND_DATES -> CellParsers.all();
            case FRAMES -> FrameParsers.all();
            case SPECS -> SpecParsers.all();
            case MODELS -> ModelParsers.all();
            case CHECKPOINTS -> CheckpointParsers.all();
            case BACKUPS -> BackupParsers.all();
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
