package org.entente.participant.demo;

import java.io.PrintWriter;
import java.util.Locale;
import tools.jackson.databind.JsonNode;

/** Prints a regression's coefficients as a table, from the model as the API shows it. */
final class CoefficientPrinter {
    private static final int MOST_LINES = 60;
    private static final String LINE = "  %-28s %11s %11s %10s %11s %11s %11s%n";

    private CoefficientPrinter() {}

    static void print(JsonNode model, PrintWriter out) {
        String ratio = switch (model.path("analysis").asString()) {
            case "logistic" -> "odds ratio";
            case "poisson" -> "rate ratio";
            case "cox" -> "hazard ratio";
            default -> "";
        };
        boolean ratios = !ratio.isEmpty();
        out.printf("%nCoefficients%n" + LINE, "", "estimate", "std. error", "p", ratio, "95% from", "to");
        JsonNode coefficients = model.path("coefficients");
        coefficients
                .valueStream()
                .limit(MOST_LINES)
                .forEach(one -> out.printf(
                        LINE,
                        name(one),
                        number(one, "estimate"),
                        number(one, "standardError"),
                        number(one, "p"),
                        number(one, "ratio"),
                        number(one, ratios ? "ratioLow" : "low"),
                        number(one, ratios ? "ratioHigh" : "high")));
        if (coefficients.size() > MOST_LINES) {
            out.println("  and " + (coefficients.size() - MOST_LINES) + " more");
        }
        JsonNode fit = model.path("fit");
        if (fit.hasNonNull("logLikelihood")) {
            out.printf(
                    Locale.ROOT,
                    "%nLog-likelihood %.4f on %,d rows%n",
                    fit.path("logLikelihood").asDouble(),
                    fit.path("rowsUsed").asLong());
        }
    }

    private static String name(JsonNode coefficient) {
        String name = (coefficient.hasNonNull("outcome")
                        ? coefficient.path("outcome").asString() + ": "
                        : "")
                + (coefficient.hasNonNull("column") ? coefficient.path("column").asString() : "(intercept)")
                + (coefficient.hasNonNull("level")
                        ? " = " + coefficient.path("level").asString()
                        : "");
        // A cell of a file must not be able to steer the terminal.
        return name.replaceAll("\\p{Cc}", " ");
    }

    private static String number(JsonNode coefficient, String field) {
        return coefficient.hasNonNull(field)
                ? String.format(Locale.ROOT, "%.4g", coefficient.path(field).asDouble())
                : "";
    }
}
