package org.entente.participant.demo;

import java.io.PrintWriter;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.metric.Assessment;
import org.entente.svm.metric.ClassMetrics;
import org.entente.svm.metric.Metrics;
import org.entente.svm.metric.ScoredRows;
import org.entente.svm.model.Model;
import org.entente.svm.model.ModelDocument;
import org.entente.svm.model.Predictor;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * What a demo's session achieved. A real participant can judge a model only on its own rows; the demo holds every
 * site's, so it can show how a model trained alone fares at the others.
 *
 * @param sessions the finished session as each of {@code sites} has it
 */
record DemoReport(List<LocalParticipant> sites, List<JsonNode> sessions) {

    void print(PrintWriter out) {
        JsonNode result = sessions.get(0).path("result");
        String id = result.path("model").asString();
        List<JsonNode> models =
                sites.stream().map(site -> site.client().get("/models/" + id)).toList();
        if (models.stream().allMatch(model -> model.hasNonNull("local"))) {
            printAccuracies(models, out);
        }
        if (models.get(0).hasNonNull("coefficients")) {
            CoefficientPrinter.print(models.get(0), out);
        }
        out.println();
        String ending = result.path("converged").asBoolean() ? "converged" : "not converged";
        out.printf(Locale.ROOT, "Rounds      %d, %s%n", result.path("rounds").asInt(), ending);
        if (result.hasNonNull("objective")) {
            out.printf(
                    Locale.ROOT, "Objective   %.6g%n", result.path("objective").asDouble());
        }
        if (result.hasNonNull("gap")) {
            double gap = result.path("gap").asDouble();
            out.printf(
                    Locale.ROOT,
                    "Proven gap  %.2g: within %.2g%% of the optimum for the pooled rows%n",
                    gap,
                    100 * gap);
        }
        out.printf(Locale.ROOT, "Bytes sent  %,d in %,d messages%n", total("bytesSent"), total("messagesSent"));
        List<String> hashes = models.stream()
                .map(model -> model.path("sha256").asString())
                .distinct()
                .toList();
        out.printf(Locale.ROOT, "Model       %s%n", id);
        out.printf(
                Locale.ROOT,
                "SHA-256     %s%s%n",
                String.join(", ", hashes),
                hashes.size() == 1 ? " at every site" : "");
    }

    private void printAccuracies(List<JsonNode> models, PrintWriter out) {
        SessionSpec spec = SessionSpec.fromJson(sessions.get(0).path("spec").toString());
        List<BitSet> held = sites.stream().map(site -> HeldRows.of(spec, site)).toList();
        out.printf(
                "%nAccuracy on the rows held back at all sites%n  %-20s %8s %9s%n", "trained at", "alone", "together");
        for (int i = 0; i < sites.size(); i++) {
            Model together = export(sites.get(i), models.get(i).path("id"));
            Model alone = export(sites.get(i), models.get(i).path("local").path("aloneModel"));
            out.printf(
                    Locale.ROOT,
                    "  %-20s %7.1f%% %8.1f%%%n",
                    sites.get(i).name(),
                    percentRight(alone, held),
                    percentRight(together, held));
        }
    }

    private static Model export(LocalParticipant site, JsonNode id) {
        JsonNode document = site.client().get("/models/" + id.asString() + "/export?format=json");
        return JsonMapper.shared()
                .treeToValue(document.path("model"), ModelDocument.class)
                .toModel();
    }

    private double percentRight(Model model, List<BitSet> held) {
        List<Metrics> bySite = IntStream.range(0, sites.size())
                .mapToObj(at -> Assessment.of(
                        new ScoredRows(new Predictor(model), HeldRows.table(sites.get(at)), held.get(at)::get)))
                .toList();
        long right = bySite.stream()
                .flatMap(site -> site.perClass().stream())
                .mapToLong(ClassMetrics::correct)
                .sum();
        return 100.0 * right / bySite.stream().mapToLong(Metrics::rows).sum();
    }

    private long total(String counter) {
        return sessions.stream()
                .mapToLong(session -> session.path("traffic").path(counter).asLong())
                .sum();
    }
}
