package org.entente.acceptance.peer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.TestFederation;
import org.entente.participant.demo.LocalParticipant;
import org.entente.participant.web.ProblemType;
import org.junit.jupiter.api.Test;

class OffersTest extends WithSites {
    private static final String NOTE = "the patient said that she would call back on Monday";
    private static final String ROWS = "age,ward," + NOTE + ",sick\n" + "61,east,x,yes\n47,west,y,no\n".repeat(10);

    @Test
    void onlyTheChosenPeerSeesNamesAndTypesUntilTheOfferGoes() {
        TestFederation sites = TestFederation.shared(3);
        String dataset = TestFederation.unique("offered");
        String offer = "/datasets/" + dataset + "/offer";
        Api owner = sites.api(0);
        Map<String, Object> toB = Map.of("peers", List.of("site-b"), "description", "Admissions");
        owner.put(offer, toB).problem(ProblemType.NOT_FOUND);
        owner.put("/datasets/" + dataset, ROWS).ok();
        assertThat(owner.put(offer, Map.of("peers", List.of("nobody"))).problem(ProblemType.INVALID_REQUEST))
                .contains("nobody");

        assertThat(owner.put(offer, toB).ok()).isEqualTo(owner.get(offer).ok());

        assertThat(offered(sites.api(1), "site-a"))
                .contains(
                        "{\"name\":\"" + dataset + "\",\"description\":\"Admissions\",\"columns\":["
                                + "{\"name\":\"age\",\"type\":\"number\"},{\"name\":\"ward\",\"type\":\"text\"},{\"name\":\"sick\",\"type\":\"text\"}]}");
        assertThat(offered(sites.api(2), "site-a")).doesNotContain(dataset);
        owner.put(offer, Map.of("peers", List.of())).ok();
        assertThat(offered(sites.api(1), "site-a")).doesNotContain(dataset);

        owner.put(offer, toB).ok();
        owner.delete("/datasets/" + dataset).ok();
        owner.put("/datasets/" + dataset, ROWS).ok();
        assertThat(offered(sites.api(1), "site-a")).doesNotContain(dataset);
        owner.get("/peers/nobody/datasets").problem(ProblemType.NOT_FOUND);
    }

    @Test
    void aSiteWithoutAPortSendsItsOffersAndCannotProposeToAnotherLikeIt() {
        LocalParticipant open = TestFederation.shared(1).participant(0);
        LocalParticipant walled =
                closeLater(LocalParticipant.start("walled", folder.resolve("walled"), Site.DIAL_OUT_ONLY));
        walled.meet(List.of(open));
        AutoCloseable part = () -> Api.of(open).delete("/peers/walled").ok();
        closeLater(part);
        Api site = Api.of(walled);
        site.put("/datasets/visits", ROWS).ok();

        site.put("/datasets/visits/offer", Map.of("peers", List.of("site-a"))).ok();
        Api.of(open)
                .awaitUntil(
                        "/peers/walled/datasets",
                        page -> page.at("/items/0/name").asString("").equals("visits"));
        site.put("/datasets/visits/offer", Map.of("peers", List.of())).ok();
        Api.of(open)
                .awaitUntil("/peers/walled/datasets", page -> page.path("items").isEmpty());

        site.post("/peers", Map.of("name", "portless", "fingerprint", "ab".repeat(32)))
                .ok();
        site.get("/peers/portless/datasets").problem(ProblemType.UNAVAILABLE);
        String spec = "{\"dataset\": \"visits\", \"label\": \"sick\", \"members\": [\"walled\", \"portless\"%s]}";
        for (String route : List.of("/sessions/preview", "/sessions")) {
            assertThat(site.post(route, spec.replace("%s", "")).problem(ProblemType.DISCONNECTED_TOPOLOGY))
                    .contains("No link", "portless");
        }
        site.post("/sessions/preview", spec.replace("%s", ", \"site-a\"")).ok();
    }

    private static String offered(Api site, String peer) {
        return site.get("/peers/" + peer + "/datasets").ok().path("items").toString();
    }
}
