package org.entente.benchmark.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.entente.federation.flow.BadMessage;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.Topic;
import org.entente.federation.message.Frame;
import org.entente.federation.spec.SessionSpec;
import org.entente.participant.identity.StatementSignature;
import org.entente.participant.peer.Refusal;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What a peer sends: frames, the signed statements in them, an analysis's messages, signatures and answers. */
final class FrameParsers {
    private static final int MESSAGES_A_SEED = 6;

    private FrameParsers() {}

    static List<Parser> all() throws Exception {
        var frames = HiddenMethod.of("peer.link.PeerBodies", "frames", byte[].class);
        var json = HiddenMethod.of("peer.link.PeerBodies", "json", byte[].class);
        var declined = HiddenMethod.of("peer.link.PeerBodies", "declined", JsonNode.class);
        var statements = new Parser("statements", FrameParsers::statements, FrameParsers::statementSeeds);
        var columns = messages("columns and levels", MirroredMember.spec("svm").with("categorical", List.of("x0")));
        return List.of(
                new Parser(
                        "frames",
                        input -> deliver((List<?>) frames.call(input)),
                        FrameParsers::frameSeeds,
                        Refusal.class),
                statements,
                JsonSwaps.of(statements),
                columns,
                JsonSwaps.of(columns),
                messages(
                        "neighbours' vectors",
                        MirroredMember.spec("svm")
                                .with("algorithm", "mom-dsvm")
                                .with("quantizeBits", 4)
                                .with("maxRounds", 3)),
                messages("shared rows", MirroredMember.spec("svm").with("overlap", "id")),
                new Parser(
                        "answer",
                        input -> declined.call(json.call(input)),
                        () -> Inputs.texts("{\"refusals\":[{\"index\":0,\"status\":429,\"detail\":\"Busy\"}]}")),
                new Parser("signature", FrameParsers::signature, FrameParsers::signatureSeeds));
    }

    private static void deliver(List<?> frames) {
        var site = new TrustingSite("a");
        frames.forEach(frame -> site.receive((Frame) frame));
        site.waitAWhile();
    }

    private static List<byte[]> frameSeeds() {
        List<Frame> frames = TrustingSite.afterASession().get(1).sent;
        return List.of(Inputs.concat(frames.stream().map(Frame::encode).toArray(byte[][]::new)));
    }

    /** The pieces are a proposal, a join, a report of links and an outcome. Frames would hold them in Base64. */
    private static void statements(byte[] input) {
        List<byte[]> pieces = Inputs.pieces(input);
        String proposal = "{\"proposal\":" + signed(pieces.get(0));
        String joins = pieces.size() > 1 ? signed(pieces.get(1)) : "";
        String reaches = pieces.size() > 2 ? signed(pieces.get(2)) : "";
        String gossip = proposal + ",\"joins\":[" + joins + "],\"reaches\":[" + reaches + "],\"probe\":true}";
        List<Frame> frames = new ArrayList<>(fromPeer(Frame.Kind.GOSSIP, gossip.getBytes(UTF_8)));
        if (pieces.size() > 3) {
            byte[] notice =
                    Inputs.concat((proposal + ",\"outcome\":").getBytes(UTF_8), pieces.get(3), new byte[] {'}'});
            frames.addAll(fromPeer(
                    Frame.Kind.END,
                    Inputs.concat(
                            ByteBuffer.allocate(Integer.BYTES)
                                    .putInt(notice.length)
                                    .array(),
                            notice)));
        }
        deliver(frames);
    }

    private static String signed(byte[] statement) {
        return "{\"author\":\"b\",\"content\":\"" + Base64.getEncoder().encodeToString(statement)
                + "\",\"signature\":\"\"}";
    }

    private static List<Frame> fromPeer(Frame.Kind kind, byte[] message) {
        return Frame.split(new Frame.Key(TrustingSite.SESSION, "b", kind, 0, 0), Topic.AGREEMENT, message);
    }

    private static List<byte[]> statementSeeds() {
        JsonNode gossip = JsonMapper.shared()
                .readTree(TrustingSite.afterASession().get(1).sent.get(0).payload());
        byte[] running = Inputs.joined(List.of(
                gossip.at("/proposal/content").binaryValue(),
                gossip.at("/joins/0/content").binaryValue(),
                "{\"serial\":1,\"down\":[{\"member\":\"a\",\"error\":\"No route\"}],\"held\":false}".getBytes(UTF_8)));
        String outcome =
                "{\"epoch\":1,\"roster\":[\"a\",\"b\"],\"ending\":{\"site\":\"b\",\"cause\":\"CANCELLED\",\"detail\":\"Enough\"}}";
        return List.of(running, Inputs.joined(List.of(running, outcome.getBytes(UTF_8))));
    }

    /** The pieces are what the peer shows or sends in a session of this spec, one after another. */
    private static Parser messages(String name, SessionSpec spec) {
        return new Parser(
                name,
                input -> new MirroredMember(spec).hear(Inputs.pieces(input)),
                () -> {
                    var honest = new MirroredMember(spec);
                    honest.result();
                    return List.of(Inputs.joined(
                            honest.sent.stream().limit(MESSAGES_A_SEED).toList()));
                },
                BadMessage.class,
                SessionFailure.class);
    }

    private static void signature(byte[] input) {
        StatementSignature.signer(new byte[0], input);
    }

    /** A lineage of one key, which nobody endorses, and room for the signature. */
    private static List<byte[]> signatureSeeds() throws GeneralSecurityException {
        byte[] key = KeyPairGenerator.getInstance("Ed25519")
                .generateKeyPair()
                .getPublic()
                .getEncoded();
        return List.of(Inputs.concat(new byte[] {1, 1, (byte) key.length}, key, new byte[1 + 64]));
    }
}
