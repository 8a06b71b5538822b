package org.entente.acceptance.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.entente.acceptance.session.Fixtures.SPEC;
import static org.entente.acceptance.session.Fixtures.awaitError;
import static org.entente.acceptance.session.Fixtures.federation;
import static org.entente.acceptance.session.Fixtures.files;
import static org.entente.acceptance.session.Fixtures.rows;
import static org.entente.acceptance.session.Fixtures.state;

import java.util.List;
import org.entente.acceptance.support.TestFederation;
import org.entente.participant.web.ProblemType;
import org.junit.jupiter.api.Test;

/** What cannot be trained fails before round 1, at every member, and names the site and the cause. */
class EarlyFailureTest {
    private final TestFederation sites = federation(3);

    @Test
    void aMissingColumn() {
        assertThat(failure(withLast(rows(2, 80).replace("dose", "weight")), SPEC, ProblemType.SCHEMA_MISMATCH))
                .contains("site-c", "dose");
    }

    @Test
    void aMissingLabel() {
        assertThat(failure(withLast(rows(2, 80).replace("sick", "outcome")), SPEC, ProblemType.SCHEMA_MISMATCH))
                .contains("site-c", "sick");
    }

    @Test
    void aColumnOfNumbersHereAndTextThere() {
        String numbered = rows(2, 80).replace("east", "1.5").replace("west", "2.5");

        assertThat(failure(withLast(numbered), SPEC, ProblemType.SCHEMA_MISMATCH))
                .contains("site-c", "ward");
    }

    @Test
    void oneClassInTheWholeFederation() {
        List<String> allWell =
                files(3).stream().map(file -> file.replace("ill", "well")).toList();

        assertThat(failure(allWell, SPEC, ProblemType.ONE_CLASS)).contains("well");
    }

    @Test
    void tooFewRows() {
        assertThat(failure(withLast(rows(2, 9)), SPEC, ProblemType.TOO_FEW_ROWS))
                .contains("site-c", "10");
    }

    @Test
    void aDisconnectedTopology() {
        String spec =
                "{\"label\": \"sick\", \"topology\": {\"type\": \"custom\", \"edges\": [[\"site-a\", \"site-b\"]]}}";

        assertThat(failure(files(3), spec, ProblemType.DISCONNECTED_TOPOLOGY)).contains("site-c");
    }

    @Test
    void aMemberThatAnotherDoesNotTrust() {
        sites.api(1).delete("/peers/site-c").ok();
        try {
            assertThat(failure(files(3), SPEC, ProblemType.UNTRUSTED_MEMBER)).contains("site-b", "site-c");
        } finally {
            sites.participant(1).trust(sites.participant(2));
        }
    }

    @Test
    void dataThatAHardMarginCannotSeparate() {
        String spec =
                "{\"label\": \"sick\", \"algorithm\": \"random-projection\", \"hardMargin\": true, \"maxRounds\": 300}";
        String id = sites.propose(sites.upload(files(3)), spec);

        assertThat(awaitError(sites, id, ProblemType.INFEASIBLE)).contains("margin");
        assertThat(sites.api(0).get("/models?session=" + id).ok().path("items")).isEmpty();
    }

    private static List<String> withLast(String file) {
        return List.of(rows(0, 80), rows(1, 80), file);
    }

    private String failure(List<String> files, String spec, ProblemType type) {
        String id = sites.propose(sites.upload(files), spec);
        String detail = awaitError(sites, id, type);
        assertThat(sites.awaitEnd(id)).allSatisfy(session -> {
            assertThat(state(session)).isEqualTo("FAILED");
            assertThat(session.path("round").asInt()).isZero();
        });
        return detail;
    }
}
