package org.entente.federation.policy;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import java.util.List;
import org.entente.federation.flow.Topic;
import org.entente.federation.spec.SessionSpec;

/** What a spec would send from one site, to whom and under what guarantee. It is drawn up without reading a row. */
@JsonClassDescription("What the session would send from this site, to whom, and under what guarantee.")
public record DisclosureStatement(
        @JsonPropertyDescription("The statement in one or two sentences.")
        String summary,

        @JsonPropertyDescription("What is promised, and what is not.")
        String guarantee,

        @JsonPropertyDescription("Whether single rows can be read from what is sent.")
        boolean rowLevel,

        @JsonPropertyDescription("Each kind of message.") List<Disclosed> items,

        @JsonPropertyDescription("What deserves a second look before approval.")
        List<String> warnings) {

    public static final String TWO_MEMBERS =
            "With two members, each can subtract its own part from a sum and so learn the other's part.";

    /** One kind of message. */
    @JsonClassDescription("One kind of message that the site would send.")
    public record Disclosed(
            @JsonPropertyDescription("The kind, as in the disclosure report.")
            Topic topic,

            @JsonPropertyDescription("What it holds.") String what,
            @JsonPropertyDescription("Who can learn it.") List<String> recipients,

            @JsonPropertyDescription("What protects it from them.")
            String protection) {}

    /** For a spec that has passed its checks, of which {@code site} is a member. */
    public static DisclosureStatement of(String site, SessionSpec spec, Policy policy) {
        return new Drafting(site, spec, policy).statement();
    }
}
