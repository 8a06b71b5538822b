package org.entente.acceptance.peer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.Folders;
import org.entente.acceptance.support.TestFederation;
import org.entente.participant.demo.LocalParticipant;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class DialOutTrainingTest extends WithSites {
    /** Of the pooled heart data at C = 1, as the shared data lists it. */
    private static final double OPTIMUM = 387.528032;

    @Test
    void fourSitesOfWhichTwoHaveNoPortTrainHeartWhileKeysRotate() {
        List<Path> files = Folders.sitesOf("heart");
        List<LocalParticipant> open = TestFederation.shared(2).participants();
        List<LocalParticipant> sites = new ArrayList<>();
        for (String name : List.of("walled-1", "walled-2")) {
            LocalParticipant walled =
                    closeLater(LocalParticipant.start(name, folder.resolve(name), Site.DIAL_OUT_ONLY));
            walled.meet(sites);
            walled.meet(open);
            AutoCloseable part = () ->
                    open.forEach(site -> Api.of(site).delete("/peers/" + name).ok());
            closeLater(part);
            sites.add(walled);
        }
        sites.addAll(open);
        var federation = new TestFederation(sites);
        assertThat(sites.get(0).card().path("url").isString()).isFalse();
        String dataset = federation.upload(files);

        // walled-2 never meets walled-1, so it has only the first card by which to check the proposal.
        federation.api(0).post("/identity/rotate").ok();
        String session = federation.propose(dataset, "{\"label\": \"disease\"}");
        federation.api(0).post("/identity/rotate").ok();
        federation.api(1).post("/identity/rotate").ok();

        List<JsonNode> ended = federation.awaitEnd(session);
        for (JsonNode atSite : ended) {
            assertThat(atSite.at("/result/converged").asBoolean(false))
                    .as(atSite::toString)
                    .isTrue();
            assertThat(atSite.at("/result/objective").asDouble()).isCloseTo(OPTIMUM, withinPercentage(0.1));
            assertThat(atSite.at("/result/model")).isEqualTo(ended.get(0).at("/result/model"));
        }
    }
}
