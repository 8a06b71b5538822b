package org.entente.participant.notify;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.net.URI;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import org.entente.federation.protocol.Status.State;
import tools.jackson.databind.json.JsonMapper;

/**
 * What the webhook is told.
 *
 * @param event {@code approval-awaited}, {@code waiting} or {@code ended}
 * @param site the participant that tells
 */
record SessionNotice(String text, UUID session, String event, State state, String site) {
    private static final Pattern SLACK = Pattern.compile("(?i)hooks\\.slack(-gov)?\\.com");

    private record WithCard(@JsonUnwrapped SessionNotice notice, String type, List<Attachment> attachments) {}

    private record Attachment(String contentType, AdaptiveCard content) {}

    private record AdaptiveCard(String type, String version, List<TextBlock> body) {}

    private record TextBlock(String type, String text, boolean wrap) {}

    /**
     * A Teams workflow shows only an Adaptive Card in {@code attachments}, and its hosts have many names. Slack shows
     * {@code text}, and means something else by attachments. So every receiver but Slack gets the card too.
     */
    byte[] bodyFor(URI receiver) {
        if (SLACK.matcher(receiver.getHost()).matches()) {
            return JsonMapper.shared().writeValueAsBytes(this);
        }
        var card = new AdaptiveCard("AdaptiveCard", "1.2", List.of(new TextBlock("TextBlock", text, true)));
        return JsonMapper.shared()
                .writeValueAsBytes(new WithCard(
                        this, "message", List.of(new Attachment("application/vnd.microsoft.card.adaptive", card))));
    }
}
