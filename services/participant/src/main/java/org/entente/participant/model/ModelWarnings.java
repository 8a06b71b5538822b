package org.entente.participant.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.entente.federation.internal.schema.IdentifierRule;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Feature;
import org.jspecify.annotations.Nullable;

/** What the reader of a model should be told, whichever release made it. */
final class ModelWarnings {

    private ModelWarnings() {}

    /** What the model's own levels show, then what its session told all members, then what it told this site. */
    static List<String> of(Encoding encoding, @Nullable Provenance provenance, List<String> siteWarnings) {
        List<String> warnings = new ArrayList<>();
        levelsByColumn(encoding).forEach((column, levels) -> {
            if (IdentifierRule.couldNamePeople(column, levels)) {
                warnings.add("Column '" + column + "' has " + levels.size() + " values in this model that look like"
                        + " identifiers. If they are, the model and its exports name people, and each one's weight"
                        + " hints at their outcome: delete it at every member, and train again without the column.");
            }
        });
        if (provenance != null) {
            warnings.addAll(provenance.warnings());
        }
        siteWarnings.stream().filter(warning -> !warnings.contains(warning)).forEach(warnings::add);
        return warnings;
    }

    private static Map<String, List<String>> levelsByColumn(Encoding encoding) {
        Map<String, List<String>> levels = new LinkedHashMap<>();
        for (Feature feature : encoding.indexed() ? List.<Feature>of() : encoding.features()) {
            if (feature instanceof Feature.Level level) {
                levels.computeIfAbsent(level.column(), unused -> new ArrayList<>())
                        .add(level.level());
            }
        }
        return levels;
    }
}
