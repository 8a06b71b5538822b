package org.entente.acceptance.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.entente.acceptance.session.Fixtures.SPEC;
import static org.entente.acceptance.session.Fixtures.awaitState;
import static org.entente.acceptance.session.Fixtures.federation;
import static org.entente.acceptance.session.Fixtures.files;
import static org.entente.acceptance.session.Fixtures.rows;
import static org.entente.acceptance.session.Fixtures.texts;
import static org.entente.acceptance.session.Fixtures.uploadGuarded;

import java.nio.file.Path;
import java.util.List;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.TestFederation;
import org.entente.federation.message.Frame;
import org.entente.participant.peer.Refusal;
import org.entente.participant.web.ProblemType;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

/** What is left at the second of two sites after it deletes a model, a dataset or a session. */
class DeletionTest {
    private final TestFederation sites = federation(2);
    private final Api site = sites.api(1);
    private final Path folder = sites.participant(1).folder();
    private final Wiretap tap = Wiretap.at(sites.participant(1));

    @AfterEach
    void stopRecording() {
        tap.recording = false;
        tap.seen.clear();
    }

    @Test
    void aSessionKeepsNoCopyOfAModelThatIsDeletedAtOnceOrLater() throws Refusal {
        tap.recording = true;
        String dataset = sites.upload(files(2));
        JsonNode later = sites.train(dataset, SPEC);
        JsonNode atOnce = sites.train(dataset, SPEC);
        Frame proposal = proposalOf(later);

        site.delete("/models/" + modelOf(atOnce)).expect(204);
        await().atMost(Api.PATIENCE)
                .until(() -> stored("length(record)", atOnce) == 0 && stored("settled", later) == 1);
        assertThat(stored("length(record)", later)).isPositive();
        site.delete("/models/" + modelOf(later)).expect(204);
        tap.receive(proposal);

        assertThat(stored("length(record)", later)).isZero();
        assertThat(awaitState(site, idOf(later), "SUCCEEDED").path("result")).isEqualTo(later.path("result"));
    }

    @Test
    void erasingADatasetDeletesTheModelsThatHoldItsRowsAndNoOthers() {
        String dataset = sites.upload(List.of(rows(0, 20), rows(1, 20)));
        String linear = modelOf(sites.train(dataset, SPEC));
        String kernel = modelOf(sites.train(dataset, """
                {"label": "sick", "algorithm": "douglas-rachford", "lossBudget": 20, "kernel": {"type": "rbf"},
                 "sharedPoints": 10, "maxRounds": 5, "holdout": 0.2}"""));
        JsonNode own = site.get("/models/" + kernel).ok();
        String alone = own.at("/local/aloneModel").asString();
        assertThat(own.at("/classifiers/0/weights").size()).isGreaterThan(10);

        JsonNode erasure = site.delete("/datasets/" + dataset).ok();

        assertThat(erasure.path("models")).map(JsonNode::asString).containsExactly(linear, kernel, alone);
        assertThat(erasure.path("deletedModels")).map(JsonNode::asString).containsExactly(kernel, alone);
        site.get("/models/" + kernel).problem(ProblemType.NOT_FOUND);
        assertThat(folder.resolve("models")).isDirectoryNotContaining("glob:**" + kernel + "*");
        assertThat(actionsOn(kernel)).containsExactly("model.delete");
        site.get("/models/" + linear).ok();
    }

    @Test
    void aDeletedSessionLeavesItsModelAndAuditTrailAndALateMessageDoesNotReopenIt() {
        tap.recording = true;
        JsonNode session = sites.train(sites.upload(files(2)), SPEC);
        String id = idOf(session);
        Frame proposal = proposalOf(session);

        site.delete("/sessions/" + id).expect(204);

        assertThatThrownBy(() -> tap.receive(proposal)).isInstanceOf(Refusal.class);
        site.get("/sessions/" + id).problem(ProblemType.NOT_FOUND);
        site.delete("/sessions/" + id).problem(ProblemType.NOT_FOUND);
        assertThat(folder.resolve("sessions").resolve(id)).doesNotExist();
        assertThat(actionsOn(id))
                .containsExactly("session.delete", "session.end", "session.approve", "session.propose");
        site.get("/models/" + modelOf(session)).ok();
        sites.api(0).get("/sessions/" + id).ok();
    }

    @Test
    void aSessionMustEndBeforeItIsDeletedAndTheOthersStillHearOfTheEnd() {
        String id = sites.propose(uploadGuarded(sites), SPEC);
        awaitState(site, id, "PROPOSED");
        assertThat(site.delete("/sessions/" + id).problem(ProblemType.WRONG_STATE))
                .contains("Cancel");

        site.post("/sessions/" + id + "/reject").ok();
        site.delete("/sessions/" + id).expect(204);

        awaitState(sites.api(0), id, "REJECTED");
    }

    private Frame proposalOf(JsonNode session) {
        return tap.seen.stream()
                .map(Wiretap.Seen::frame)
                .filter(frame -> frame.key().session().toString().equals(idOf(session))
                        && frame.key().sender().equals("site-a")
                        && frame.key().kind() == Frame.Kind.GOSSIP)
                .findFirst()
                .orElseThrow();
    }

    private int stored(String expression, JsonNode session) {
        return sites.participant(1)
                .bean(JdbcClient.class)
                .sql("SELECT " + expression + " FROM session WHERE id = ?")
                .param(idOf(session))
                .query(Integer.class)
                .single();
    }

    private List<String> actionsOn(String subject) {
        return texts(site.get("/audit?subject=" + subject).ok().path("items"), "action");
    }

    private static String idOf(JsonNode session) {
        return session.path("id").asString();
    }

    private static String modelOf(JsonNode session) {
        return session.at("/result/model").asString();
    }
}
