package org.entente.participant.demo;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;

/** Prints a session's progress as it is watched, ever more sparsely, so that a long run still fits a screen. */
final class RoundPrinter implements Consumer<JsonNode> {

    private static final double SPACING = 1.4;

    private final OperatorClient client;
    private final String session;
    private final PrintWriter out;
    private String pageToken = "";
    private int nextToPrint = 1;

    RoundPrinter(OperatorClient client, String session, PrintWriter out) {
        this.client = client;
        this.session = session;
        this.out = out;
    }

    @Override
    public void accept(JsonNode now) {
        boolean more = now.path("round").asInt() >= nextToPrint;
        while (more) {
            JsonNode page = client.get("/sessions/" + session + "/rounds?pageToken=" + pageToken);
            page.path("items").forEach(this::print);
            more = page.hasNonNull("nextPageToken");
            pageToken = more ? page.path("nextPageToken").asString() : pageToken;
        }
    }

    private void print(JsonNode round) {
        int number = round.path("round").asInt();
        if (number >= nextToPrint) {
            nextToPrint = (int) Math.ceil(number * SPACING);
            String gap = round.hasNonNull("gap")
                    ? String.format(
                            Locale.ROOT, "   proven gap %.2g", round.path("gap").asDouble())
                    : "";
            out.printf(Locale.ROOT, "  round %3d%s%n", number, gap);
        }
    }
}
