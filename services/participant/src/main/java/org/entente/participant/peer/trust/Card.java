package org.entente.participant.peer.trust;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.regex.Pattern;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.ConstructorBinding;

@Schema(description = "All that another organization needs in order to trust a participant. Nothing on it is secret.")
public record Card(
        @Schema(description = "The participant's own name, by which sessions list it.", example = "budapest")
        String name,

        @Schema(description = "Its peer port. Null for a site that only dials out.", example = "https://127.0.0.1:8444")
        @Nullable
        String url,

        @Schema(description = "The SHA-256 of its public key, in hexadecimal.", example = Card.EXAMPLE_FINGERPRINT)
        String fingerprint,

        @Schema(description = "The release that it runs, if that was asked for. It is not stored.", example = "0.2.0")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        String version) {

    public static final String EXAMPLE_FINGERPRINT = "6f1c0a9e4b7d2835c1e09f6a7b34d8e25a90c47f13b6e8d2049a5c7e31f8b6d0";

    /** A name must fit a frame's header, one segment of a path and a list with commas. */
    private static final Pattern NAME = Pattern.compile("(?!\\.\\.?$)(?! )[^\\p{C}\\p{Zl}\\p{Zp}/\\\\%;,]{1,63}(?<! )");

    private static final Pattern FINGERPRINT = Pattern.compile("[0-9a-f]{64}");
    private static final int MAX_URL = 300;

    /** A card in the configuration has no version. */
    @ConstructorBinding
    public Card(String name, @Nullable String url, String fingerprint) {
        this(name, url, fingerprint, null);
    }

    /** The card in its usual spelling, or a 400 that names the field at fault. Any field may have been left out. */
    public Card checked() {
        return new Card(checkedName(name), checkedUrl(url), checkedFingerprint(fingerprint));
    }

    private static String checkedName(@Nullable String name) {
        if (name == null || !NAME.matcher(name).matches()) {
            throw invalid("name must have 1 to 63 characters, with no space at either end and none of / \\ % ; ,");
        }
        return name;
    }

    private static @Nullable String checkedUrl(@Nullable String url) {
        if (url == null || url.isBlank()) {
            return null;
        }
        String bare = url.endsWith("/") ? url.substring(0, url.length() - 1) : url;
        if (bare.length() > MAX_URL || !isOrigin(bare)) {
            throw invalid("url must be https://HOST:PORT and no more. Leave it out for a site that only dials out.");
        }
        return bare;
    }

    private static boolean isOrigin(String url) {
        try {
            var uri = new URI(url);
            int port = uri.getPort();
            return uri.getHost() != null
                    && port != 0
                    && port <= 65_535
                    && url.equals("https://" + uri.getHost() + (port < 0 ? "" : ":" + port));
        } catch (URISyntaxException e) {
            return false;
        }
    }

    private static String checkedFingerprint(@Nullable String fingerprint) {
        String digits = fingerprint == null
                ? ""
                : fingerprint.strip().toLowerCase(Locale.ROOT).replace(":", "");
        if (!FINGERPRINT.matcher(digits).matches()) {
            throw invalid("fingerprint must be 64 hexadecimal digits. Copy it from the peer's GET /api/v1/identity.");
        }
        return digits;
    }

    private static ApiException invalid(String detail) {
        return new ApiException(ProblemType.INVALID_REQUEST, detail);
    }
}
