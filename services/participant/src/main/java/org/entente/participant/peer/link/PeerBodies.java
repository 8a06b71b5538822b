package org.entente.participant.peer.link;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.entente.federation.message.Frame;
import org.entente.federation.message.MalformedFrame;
import org.entente.participant.Release;
import org.entente.participant.peer.Refusal;
import org.entente.participant.peer.wire.PeerHeaders;
import org.entente.participant.peer.wire.PeerResponse;
import org.entente.participant.web.Problems;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/** The bodies of the peer API, both ways. What a peer wrote is never trusted to have the right shape. */
final class PeerBodies {
    static final int MAX_FRAMES = 256;

    private static final int MAX_TEXT = 300;
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{C}\\p{Zl}\\p{Zp}]");
    private static final Pattern RELEASE = Pattern.compile("[0-9][0-9A-Za-z.+-]{0,39}");
    private static final JsonMapper JSON = new JsonMapper(JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(8)
                    .maxTokenCount(16L * MAX_FRAMES)
                    .build())
            .build());

    /** A frame that was not taken, by its place in the body. */
    record Declined(int index, int status, String detail) {
        boolean forNow() {
            return status == Refusal.Reason.BUSY.status();
        }
    }

    private PeerBodies() {}

    static byte[] ofFrames(List<Frame> frames) {
        if (frames.size() == 1) {
            return frames.get(0).encode();
        }
        ByteBuffer body =
                ByteBuffer.allocate(frames.stream().mapToInt(Frame::size).sum());
        frames.forEach(frame -> body.put(frame.encode()));
        return body.array();
    }

    static List<Frame> frames(byte[] body) throws Refusal {
        ByteBuffer in = ByteBuffer.wrap(body);
        List<Frame> frames = new ArrayList<>();
        try {
            do {
                if (frames.size() == MAX_FRAMES) {
                    throw new Refusal(Refusal.Reason.OVER_LIMIT, "A body holds at most " + MAX_FRAMES + " frames.");
                }
                frames.add(Frame.decode(in));
            } while (in.hasRemaining());
        } catch (MalformedFrame e) {
            throw new Refusal(Refusal.Reason.MALFORMED, String.valueOf(e.getMessage()));
        }
        return frames;
    }

    static PeerResponse hello(String name, String caller) {
        ObjectNode hello =
                JSON.createObjectNode().put("name", name).put("caller", caller).put("version", Release.version());
        return PeerResponse.of(200, PeerHeaders.JSON, JSON.writeValueAsBytes(hello));
    }

    static byte[] receipt(String delivery, List<Declined> declined) {
        return JSON.writeValueAsBytes(with(declined, JSON.createObjectNode().put("delivery", delivery)));
    }

    static PeerResponse problem(int status, String detail) {
        return PeerResponse.of(status, PeerHeaders.PROBLEM, JSON.writeValueAsBytes(problemOf(status, detail)));
    }

    /** Takes its status and detail from the first frame declined. */
    static PeerResponse problem(List<Declined> declined) {
        Declined first = declined.get(0);
        ObjectNode problem = with(declined, problemOf(first.status, first.detail));
        return PeerResponse.of(first.status, PeerHeaders.PROBLEM, JSON.writeValueAsBytes(problem));
    }

    /** The missing node if it is not JSON. */
    static JsonNode json(byte[] body) {
        try {
            return JSON.readTree(body);
        } catch (JacksonException e) {
            return MissingNode.getInstance();
        }
    }

    /** Empty if the field is absent or no string. */
    static String text(JsonNode object, String field) {
        JsonNode value = object.path(field);
        return value.isString() ? plain(value.stringValue()) : "";
    }

    static List<Declined> declined(JsonNode object) {
        List<Declined> declined = new ArrayList<>();
        for (JsonNode entry : object.path("refusals")) {
            if (entry.path("index").isInt() && entry.path("status").isInt()) {
                declined.add(new Declined(
                        entry.path("index").intValue(), entry.path("status").intValue(), text(entry, "detail")));
            }
        }
        return declined;
    }

    /** The version of the product that a peer gave. Only the first release gives none. */
    static String release(String given) {
        if (given.isEmpty()) {
            return "0.1.0";
        }
        return RELEASE.matcher(given).matches() ? given : "unknown";
    }

    /** A peer's words, made fit for one line of a log. */
    static String plain(String text) {
        return plain(text, MAX_TEXT);
    }

    static String plain(String text, int longest) {
        String cut = text.length() > longest ? text.substring(0, longest) + "…" : text;
        return UNPRINTABLE.matcher(cut).replaceAll(" ");
    }

    private static ObjectNode with(List<Declined> declined, ObjectNode object) {
        ArrayNode refusals = object.putArray("refusals");
        for (Declined one : declined) {
            refusals.addObject()
                    .put("index", one.index)
                    .put("status", one.status)
                    .put("detail", plain(one.detail));
        }
        return object;
    }

    private static ObjectNode problemOf(int status, String detail) {
        return JSON.valueToTree(Problems.ofStatus(status, plain(detail)));
    }
}
