package org.entente.federation.privacy;

import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.apiguardian.api.API;
import org.entente.federation.member.MemberSite;
import org.entente.federation.spec.SessionSpec;
import org.jspecify.annotations.Nullable;

/** What the noise of a private session is likely to hide. It is computed from exact rows, so it stays at its site. */
@Schema(description = "What a private session is likely to drop, if every member's rows are like this site's.")
@API(status = API.Status.INTERNAL)
public record PrivacyForecast(
        @Schema(
                description = "Why the session is likely to fail after it has been charged. The rest is then empty.",
                example = "Under privacy a class must stand clear of the noise: declare them in privacy.classes.")
        @Nullable
        String failure,

        @ArraySchema(
                arraySchema = @Schema(description = "The columns that would give no feature.", example = "[\"ward\"]"))
        List<String> columnsLeftOut,

        @ArraySchema(
                arraySchema =
                        @Schema(
                                description = "The columns of text that would lose their rarer values.",
                                example = "[\"country\"]"))
        List<String> columnsLosingValues,

        @Schema(description = "How many classes would not be found. Their rows would take no part.", example = "0")
        int classesLeftOut) {

    /**
     * Sends nothing and charges nothing.
     *
     * @param spec one with {@code privacy}
     * @param self the name of the site, which is one of the spec's members
     * @throws org.entente.federation.flow.SessionFailure if the spec does not fit the rows, which would end the session
     *     before it is charged
     */
    public static PrivacyForecast of(SessionSpec spec, String self, MemberSite site) {
        return new SchemaRehearsal(spec, self, site).forecast();
    }
}
