package org.entente.participant.notify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.util.List;
import java.util.UUID;
import org.entente.federation.protocol.Status.State;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class SessionNoticeTest {
    private final SessionNotice notice =
            new SessionNotice("It is done.", new UUID(0, 1), "ended", State.SUCCEEDED, "zurich");

    @Test
    void slackGetsTheTextAndNoAttachment() {
        JsonNode body =
                JsonMapper.shared().readTree(notice.bodyFor(URI.create("https://hooks.slack.com/services/T/B/x")));

        assertThat(body.propertyNames()).containsExactlyInAnyOrder("text", "session", "event", "state", "site");
    }

    @Test
    void anyOtherReceiverAlsoGetsTheCardThatTeamsNeeds() {
        JsonNode body = JsonMapper.shared().readTree(notice.bodyFor(URI.create("https://flows.example/invoke")));

        assertThat(body.path("text").asString()).isEqualTo("It is done.");
        assertThat(body.path("type").asString()).isEqualTo("message");
        assertThat(body.path("attachments")).isEqualTo(JsonMapper.shared().readTree("""
                [{"contentType": "application/vnd.microsoft.card.adaptive",
                  "content": {"type": "AdaptiveCard", "version": "1.2",
                              "body": [{"type": "TextBlock", "text": "It is done.", "wrap": true}]}}]"""));
    }

    @Test
    void aBadUrlIsRefusedWithoutBeingRepeated() {
        for (String url :
                List.of("hooks.example/s3cret", "ftp://hooks.example/s3cret", "https://hooks.example/s3cret x")) {
            assertThatThrownBy(new NotifyProperties(url)::url)
                    .hasMessageContaining("entente.notify.webhook")
                    .hasMessageNotContaining("s3cret")
                    .hasNoCause();
        }
    }
}
