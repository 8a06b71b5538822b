package org.entente.federation.policy;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import java.util.List;
import java.util.stream.Stream;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.Topic;
import org.entente.federation.spec.SessionSpec;
import org.jspecify.annotations.Nullable;

/** What a spec would send from one site, to whom and under what guarantee.  */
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
        List<String> warnings,

        @JsonPropertyDescription(
                "The very names and values that would leave. Null where this site has no rows for the spec yet.")
        @Nullable
        OutgoingNames names) {

    public DisclosureStatement(
            String summary, String guarantee, boolean rowLevel, List<Disclosed> items, List<String> warnings) {
        this(summary, guarantee, rowLevel, items, warnings, null);
    }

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

    /** For an SVM's spec that has passed its checks, of which {@code site} is a member. */
    public static DisclosureStatement of(String site, SessionSpec spec, Policy policy) {
        return new SvmDisclosure(site, spec, policy).statement();
    }

    /** The same statement, with what a look at the site's rows and at the other members has added. */
    public DisclosureStatement with(@Nullable OutgoingNames outgoing, List<String> moreWarnings) {
        return new DisclosureStatement(
                summary,
                guarantee,
                rowLevel,
                items,
                Stream.concat(warnings.stream(), moreWarnings.stream())
                        .distinct()
                        .toList(),
                outgoing);
    }

    /** The same flow, which fails rather than send a kind of message that this statement leaves out. */
    public <T> Flow<T> confine(Flow<T> flow) {
        if (flow instanceof Flow.Sum<T> sum) {
            return new Flow.Sum<>(stated(sum.topic()), sum.terms(), sum.next().andThen(this::confine));
        }
        if (flow instanceof Flow.Gather<T> gather) {
            return new Flow.Gather<>(
                    stated(gather.topic()), gather.own(), gather.next().andThen(this::confine));
        }
        if (flow instanceof Flow.Exchange<T> exchange) {
            stated(Topic.NEIGHBOUR);
            return new Flow.Exchange<>(
                    exchange.to(), exchange.from(), exchange.next().andThen(this::confine));
        }
        return flow;
    }

    private Topic stated(Topic topic) {
        if (items.stream().noneMatch(item -> item.topic == topic)) {
            throw new SessionFailure(
                    SessionFailure.Cause.INTERNAL_ERROR,
                    "The session was about to send a message of the kind " + topic
                            + ", which its disclosure statement does not list. It was not sent.");
        }
        return topic;
    }
}
