package org.entente.acceptance.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.entente.acceptance.support.TestFederation.unique;
import static org.entente.participant.web.ProblemType.IDEMPOTENCY_CONFLICT;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.Reply;
import org.entente.acceptance.support.TestFederation;
import org.entente.participant.web.ProblemType;
import org.junit.jupiter.api.Test;

class IdempotencyTest {

    private final Api admin = TestFederation.shared(1).api(0);
    private final Api keyed = admin.with("Idempotency-Key", unique("key"));

    @Test
    void aRepeatGetsTheFirstAnswerButNoSecret() {
        String body = newToken();
        Reply first = keyed.post("/tokens", body);
        Reply repeat = keyed.post("/tokens", body);

        assertThat(first.expect(201).has("secret")).isTrue();
        assertThat(repeat.expect(201).has("secret")).isFalse();
        assertThat(repeat.json().path("createdAt")).isEqualTo(first.json().path("createdAt"));
        assertThat(repeat.header("Location"))
                .isEqualTo(first.header("Location"))
                .isNotEmpty();
        assertThat(repeat.header("Idempotent-Replayed")).isEqualTo("true");
        admin.post("/tokens", body).problem(ProblemType.ALREADY_EXISTS);
    }

    @Test
    void aKeyServesOneRequestOfOneCaller() {
        String other =
                keyed.post("/tokens", newToken()).expect(201).path("secret").asString();
        assertThat(keyed.post("/tokens", newToken()).problem(IDEMPOTENCY_CONFLICT))
                .contains("another route, query or body");
        keyed.as(other).post("/tokens", newToken()).expect(201);
    }

    @Test
    void aFileIsAppendedOnceHoweverItIsWrapped() {
        String dataset = "/datasets/" + unique("batches");
        String file = "x,y\n1,a&b=%\n";
        admin.with("Content-Type", "application/x-www-form-urlencoded")
                .put(dataset, file)
                .ok();
        keyed.with("Content-Type", "application/x-www-form-urlencoded")
                .post(dataset + "/rows", file)
                .expect(201);
        for (String boundary : List.of("first", "second")) {
            String form =
                    "--" + boundary + "\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a.csv\"\r\n\r\n"
                            + file + "\r\n--" + boundary + "--\r\n";
            keyed.with("Content-Type", "multipart/form-data; boundary=" + boundary)
                    .post(dataset + "/rows", form)
                    .expect(201);
        }
        keyed.post(dataset + "/rows", file + "2,c\n").problem(IDEMPOTENCY_CONFLICT);
        assertThat(admin.get(dataset).ok().path("rows").asInt()).isEqualTo(2);
    }

    @Test
    void aRefusedRequestFreesItsKey() {
        keyed.post("/tokens", "{}").problem(ProblemType.INVALID_REQUEST);
        keyed.post("/tokens", newToken()).expect(201);
        admin.with("Idempotency-Key", "k".repeat(256))
                .post("/tokens", newToken())
                .problem(ProblemType.INVALID_REQUEST);
    }

    @Test
    void requestsThatRaceCreateOneThing() {
        String body = newToken();
        var threads = Executors.newFixedThreadPool(8);
        List<CompletableFuture<Reply>> sent = Stream.generate(
                        () -> CompletableFuture.supplyAsync(() -> keyed.post("/tokens", body), threads))
                .limit(8)
                .toList();
        List<Reply> replies = sent.stream().map(CompletableFuture::join).toList();
        threads.shutdown();

        assertThat(replies).filteredOn(reply -> reply.json().has("secret")).hasSize(1);
        replies.stream().filter(reply -> reply.status() != 201).forEach(reply -> reply.problem(IDEMPOTENCY_CONFLICT));
    }

    private static String newToken() {
        return "{\"name\": \"" + unique("token") + "\", \"roles\": [\"admin\"]}";
    }
}
