package org.entente.federation.algorithm;

import java.util.List;
import java.util.function.Predicate;
import org.entente.federation.spec.Parameter;
import org.entente.federation.spec.SessionSpec;

/**
 * What users and policies need to know of a method.
 *
 * @param parameters the fields that it takes, of those that not every method does
 * @param discloses what a curious member sees of another site during training, in full sentences
 * @param sumsOnly whether training sends nothing but secure sums
 * @param rowLevel whether, under that spec, its messages can disclose single rows
 * @param online whether it can follow rows that come and go
 */
public record Description(
        String name,
        String summary,
        List<Parameter> parameters,
        String discloses,
        boolean sumsOnly,
        Predicate<SessionSpec> rowLevel,
        int defaultMaxRounds,
        boolean online) {

    public int maxRounds(SessionSpec spec) {
        Integer given = spec.maxRounds();
        return given == null ? defaultMaxRounds : given;
    }
}
