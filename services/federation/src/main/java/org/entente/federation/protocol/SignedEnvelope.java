package org.entente.federation.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** A statement under its author's signature, so that any member can relay it and none can alter it. */
record SignedEnvelope(String author, byte[] content, byte[] signature) {

    SignedEnvelope {
        ProtocolCodec.present(author, content, signature);
    }

    /**
     * @param scope what the statement is, and of which proposal: a signature holds for no other
     */
    static SignedEnvelope by(Notary notary, String scope, Object statement) {
        byte[] content = ProtocolCodec.write(statement);
        return new SignedEnvelope(notary.name(), content, notary.sign(scoped(scope, content)));
    }

    void verify(Notary notary, String scope) {
        if (!notary.verify(author, scoped(scope, content), signature)) {
            throw new ProtocolCodec.Unreadable(
                    "a statement that " + ProtocolCodec.oneLine(author) + "'s trusted key did not sign");
        }
    }

    boolean says(SignedEnvelope other) {
        return Arrays.equals(content, other.content);
    }

    private static byte[] scoped(String scope, byte[] content) {
        byte[] prefix = ("entente/1/" + scope + "\n").getBytes(UTF_8);
        return ByteBuffer.allocate(prefix.length + content.length)
                .put(prefix)
                .put(content)
                .array();
    }
}
