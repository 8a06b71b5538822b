package org.entente.participant.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import org.entente.svm.digest.Digests;

/** SHA-256 as it is stored: in lower-case hexadecimal. */
public final class Sha256 {

    private Sha256() {}

    public static String of(String text) {
        return HexFormat.of().formatHex(Digests.sha256().digest(text.getBytes(UTF_8)));
    }
}
