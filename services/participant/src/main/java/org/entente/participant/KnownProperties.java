package org.entente.participant;

import static org.springframework.boot.context.properties.source.ConfigurationPropertyName.Form.ORIGINAL;
import static org.springframework.boot.context.properties.source.ConfigurationPropertyName.Form.UNIFORM;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.entente.svm.internal.EditDistance;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.core.ResolvableType;

/** The names of Entente's properties, read from the records that they are bound to. */
final class KnownProperties {

    /** Stands for a map's key or a list's index. */
    private static final String ANY = "*";

    /** Each name as its parts between the dots. */
    private final List<List<String>> patterns = new ArrayList<>();

    void add(String prefix, Class<?> properties) {
        add(List.of(prefix.split("\\.")), ResolvableType.forClass(properties));
    }

    private void add(List<String> name, ResolvableType type) {
        Class<?> raw = type.toClass();
        if (Map.class.isAssignableFrom(raw)) {
            add(append(name, ANY), type.asMap().getGeneric(1));
        } else if (Collection.class.isAssignableFrom(raw)) {
            add(append(name, ANY), type.asCollection().getGeneric());
        } else if (raw.isRecord()) {
            for (RecordComponent field : raw.getRecordComponents()) {
                add(
                        append(name, DataObjectPropertyName.toDashedForm(field.getName())),
                        ResolvableType.forType(field.getGenericType()));
            }
        } else {
            patterns.add(name);
        }
    }

    /** Also true of a section's name, which an empty section in YAML sets. */
    boolean contains(ConfigurationPropertyName name) {
        int length = name.getNumberOfElements();
        return patterns.stream()
                // A key of a map of plain values may itself have dots.
                .filter(pattern -> length <= pattern.size() || last(pattern).equals(ANY))
                .anyMatch(pattern -> IntStream.range(0, Math.min(length, pattern.size()))
                        .allMatch(i -> pattern.get(i).equals(ANY)
                                || letters(pattern.get(i)).equals(name.getElement(i, UNIFORM))));
    }

    /** The nearest property, if it is only a few letters away. */
    Optional<String> nearSpelling(ConfigurationPropertyName unknown) {
        ConfigurationPropertyName name = withoutLastIndex(unknown);
        String typed = letters(name.toString());
        return patterns.stream()
                .map(pattern -> spell(pattern, name))
                .filter(candidate -> EditDistance.between(typed, letters(candidate)) <= allowedEdits(candidate))
                .min(Comparator.comparingInt(candidate -> EditDistance.between(typed, letters(candidate))));
    }

    /** A property with the same last part, for a name that was put in the wrong section. */
    Optional<String> inAnotherSection(ConfigurationPropertyName unknown) {
        ConfigurationPropertyName name = withoutLastIndex(unknown);
        return patterns.stream()
                .map(pattern -> spell(pattern, name))
                .filter(candidate -> hasSameEnding(candidate, name))
                .findFirst();
    }

    /** What may follow {@code section}. */
    List<String> namesUnder(String section) {
        return patterns.stream()
                .map(pattern -> String.join(".", pattern))
                .filter(name -> name.startsWith(section + "."))
                .map(name -> name.substring(section.length() + 1).replaceFirst("\\.\\*$", ""))
                .sorted()
                .toList();
    }

    static ConfigurationPropertyName withoutLastIndex(ConfigurationPropertyName name) {
        return name.isLastElementIndexed() ? name.getParent() : name;
    }

    /** A single word, such as port or url, says too little about what was meant. */
    private static boolean hasSameEnding(String candidate, ConfigurationPropertyName name) {
        String ending = candidate.substring(candidate.lastIndexOf('.') + 1);
        return ending.contains("-")
                && name.getElement(0, UNIFORM).equals("entente")
                && letters(name.toString()).endsWith(letters(ending));
    }

    /** Short names get little slack, or Kubernetes's ENTENTE_PEER_HOST would pass for entente.peer.port. */
    private static int allowedEdits(String candidate) {
        int length = letters(candidate).length() - "entente".length();
        return length < 10 ? 1 : length < 20 ? 2 : 3;
    }

    /** The pattern with the keys and indexes that {@code typed} has in the same places. */
    private static String spell(List<String> pattern, ConfigurationPropertyName typed) {
        var name = new StringBuilder(pattern.get(0));
        for (int i = 1; i < pattern.size(); i++) {
            if (!pattern.get(i).equals(ANY)) {
                name.append('.').append(pattern.get(i));
            } else if (i < typed.getNumberOfElements()) {
                String key = typed.getElement(i, ORIGINAL);
                name.append(typed.isNumericIndex(i) ? "[" + key + "]" : "." + key);
            }
        }
        return name.toString();
    }

    private static String letters(String name) {
        return name.replaceAll("[^\\p{Alnum}]", "");
    }

    private static String last(List<String> parts) {
        return parts.get(parts.size() - 1);
    }

    private static List<String> append(List<String> parts, String part) {
        var longer = new ArrayList<>(parts);
        longer.add(part);
        return longer;
    }
}
