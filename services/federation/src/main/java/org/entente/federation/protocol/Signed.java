package org.entente.federation.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** A statement under its author's signature, so that any member can relay it and none can alter it. */
record Signed(String author, byte[] content, byte[] signature) {

    Signed {
        Codec.present(author, content, signature);
    }

    /**
     * @param scope what the statement is, and of which proposal: a signature holds for no other
     */
    static Signed by(Notary notary, String scope, Object statement) {
        byte[] content = Codec.write(statement);
        return new Signed(notary.name(), content, notary.sign(scoped(scope, content)));
    }

    void verify(Notary notary, String scope) {
        if (!notary.verify(author, scoped(scope, content), signature)) {
            throw new Codec.Unreadable("a statement that " + Codec.oneLine(author) + "'s trusted key did not sign");
        }
    }

    boolean says(Signed other) {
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
