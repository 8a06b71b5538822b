package org.entente.federation.spec;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import org.entente.federation.flow.SessionFailure;
import org.jspecify.annotations.Nullable;

/** Checks on single fields of a spec. A field that was left out passes. */
final class FieldChecks {
    private static final int MAX_NAME_LENGTH = 1000;

    private FieldChecks() {}

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new SessionFailure(SessionFailure.Cause.INVALID_SPEC, otherwise);
        }
    }

    static void range(String field, @Nullable Number value, double least, double most) {
        require(
                value == null || (value.doubleValue() >= least && value.doubleValue() <= most),
                field + " is " + value + ", but must be from " + plain(least) + " to " + plain(most) + ".");
    }

    static void name(String field, @Nullable String name) {
        require(
                name == null || (!name.isBlank() && name.length() <= MAX_NAME_LENGTH),
                field + " takes 1 to " + MAX_NAME_LENGTH + " characters, not all of them spaces.");
    }

    static void names(String field, @Nullable List<String> names, int fewest, int most) {
        if (names == null) {
            return;
        }
        require(names.size() >= fewest && names.size() <= most, field + " takes " + fewest + " to " + most + " names.");
        var seen = new HashSet<String>();
        for (String name : names) {
            require(name != null, field + " holds null in place of a name.");
            name("A name in " + field, name);
            require(seen.add(name), field + " names '" + name + "' twice.");
        }
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
