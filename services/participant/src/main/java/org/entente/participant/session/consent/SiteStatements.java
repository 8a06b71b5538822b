package org.entente.participant.session.consent;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.entente.federation.analysis.catalog.Analyses;
import org.entente.federation.flow.ProtocolVersion;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.member.Member;
import org.entente.federation.policy.DisclosureStatement;
import org.entente.federation.policy.OutgoingNames;
import org.entente.federation.policy.Policy;
import org.entente.federation.protocol.Notary;
import org.entente.federation.rows.TableShape;
import org.entente.federation.spec.SessionSpec;
import org.entente.participant.dataset.DatasetVersion;
import org.entente.participant.dataset.Datasets;
import org.entente.participant.dataset.lake.LakeLimits;
import org.entente.participant.peer.link.HttpPeerNetwork;
import org.entente.participant.policy.Policies;
import org.entente.participant.session.store.DatasetConsent;
import org.entente.participant.session.store.SessionSnapshot;
import org.entente.participant.session.store.SessionStore;
import org.entente.svm.table.Names;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Writes the statement that this site's people read: the analysis's own, and what the site's rows and peers add to it. */
@Component
public final class SiteStatements {
    private static final int ROWS_A_FEATURE = 3;
    private static final String FIRST_RELEASE = "0.1.0";

    private final Datasets datasets;
    private final Policies policies;
    private final SiteRehearsal rehearsal;
    private final UsedRows usedRows;
    private final SessionStore store;
    private final HttpPeerNetwork network;
    private final String self;

    /** A statement, and the reasons why the session would fail with these rows. */
    public record ReviewedStatement(DisclosureStatement statement, List<String> problems) {}

    SiteStatements(
            Datasets datasets,
            Policies policies,
            SiteRehearsal rehearsal,
            UsedRows usedRows,
            SessionStore store,
            HttpPeerNetwork network,
            Notary notary) {
        this.datasets = datasets;
        this.policies = policies;
        this.rehearsal = rehearsal;
        this.usedRows = usedRows;
        this.store = store;
        this.network = network;
        this.self = notary.name();
    }

    /** For a spec that has passed the checks of a proposal. */
    public DisclosureStatement preview(SessionSpec spec) {
        DatasetConsent consent = DatasetConsent.to(spec.dataset());
        DatasetVersion rows = datasets.current(spec.dataset());
        return write(null, spec, consent, rows, firstReleasePeers(spec)).statement();
    }

    /** With the consent that this site has given, or else with the one that it considers. */
    public ReviewedStatement of(SessionSnapshot session, SessionSpec spec, DatasetConsent considered) {
        UUID id = session.id();
        Optional<DatasetConsent> given = store.consent(id);
        // Once the session has let go of its rows, the dataset's present ones may be others.
        Optional<DatasetVersion> rows = given.isEmpty()
                ? datasets.find(considered.dataset())
                : datasets.pinned(id)
                        .or(() -> datasets.find(given.get().dataset()).filter(now -> usedRows.wereUsed(id, now)));
        List<String> old = session.protocol() != null || session.state().ended()
                ? session.firstVersionMembers()
                : firstReleasePeers(spec);
        return write(id, spec, given.orElse(considered), rows.orElse(null), old);
    }

    private ReviewedStatement write(
            @Nullable UUID session,
            SessionSpec spec,
            DatasetConsent consent,
            @Nullable DatasetVersion rows,
            List<String> oldMembers) {
        Policy policy = policies.of(consent.dataset());
        DisclosureStatement general = Analyses.of(spec).disclose(self, spec, policy);
        List<String> warnings = new ArrayList<>();
        if (!oldMembers.isEmpty()) {
            warnings.add(ofFirstRelease(spec, policy, oldMembers));
        }
        if (rows == null) {
            return new ReviewedStatement(general.with(null, warnings), List.of());
        }
        Optional<String> cannotRun = rows.lake() == null ? Optional.empty() : LakeLimits.refusal(self, spec);
        if (cannotRun.isPresent()) {
            return new ReviewedStatement(general.with(null, warnings), List.of(cannotRun.get()));
        }
        Member member = rehearsal.member(
                spec, consent, rows, oldMembers.isEmpty() ? ProtocolVersion.NEWEST : ProtocolVersion.FIRST);
        var fit = new DatasetFit(member);
        warnings.addAll(fit.warnings());
        OutgoingNames names = spec.members().size() == 1 ? null : fit.names();
        if (names != null && fit.problems().isEmpty()) {
            ofThinCover(member, names, fit.trainingRows()).ifPresent(warnings::add);
            Optional.ofNullable(usedRows.sketch(spec, consent, rows))
                    .flatMap(sketch -> usedRows.nearlyTheSame(session, consent.dataset(), sketch, policy.minRows()))
                    .ifPresent(earlier ->
                            warnings.add("The earlier session " + earlier + " used rows of this dataset that differ"
                                    + " from this one's by fewer than " + policy.minRows()
                                    + ". A member of both can take the totals of one"
                                    + " from the other's, and learn about just those rows."));
        }
        return new ReviewedStatement(
                general.with(names, warnings),
                fit.problems().stream().map(SessionFailure::detail).toList());
    }

    private List<String> firstReleasePeers(SessionSpec spec) {
        return spec.members().stream()
                .filter(member ->
                        network.release(member).filter(FIRST_RELEASE::equals).isPresent())
                .toList();
    }

    private static String ofFirstRelease(SessionSpec spec, Policy policy, List<String> members) {
        String who = "Release 1 runs at " + String.join(" and ", members);
        if (spec.leastProtocol() > ProtocolVersion.FIRST) {
            return who
                    + ", and it does not know some fields of this spec. The session will be refused unless it is upgraded.";
        }
        String lacks = spec.privacy() != null
                ? ", so the session uses protocol version 1."
                : ", so the session uses protocol version 1, which lacks the blur and the veto: a member may be able to read rows from the sums.";
        return who
                + lacks
                + (policy.minProtocol() > ProtocolVersion.FIRST
                        ? " This site's rule min-protocol refuses it."
                        : " To refuse such sessions, set entente.policy.min-protocol=2.");
    }

    /** This site's rows lie outside every other member, so if they are enough, no member can be left with too few. */
    private Optional<String> ofThinCover(Member member, OutgoingNames names, long rows) {
        SessionSpec spec = member.spec();
        if (spec.privacy() != null || spec.analysisKind() == SessionSpec.AnalysisKind.SUMMARY) {
            return Optional.empty();
        }
        TableShape shape = member.rows().shape();
        Set<String> excluded = DatasetFit.keys(DatasetFit.listed(spec.exclude()));
        long features = shape.indexed()
                ? shape.highestIndex()
                : names.columns().stream()
                        .filter(column -> !column.withheld() && !excluded.contains(Names.key(column.name())))
                        .mapToLong(column -> Math.max(1, column.values().size()))
                        .sum();
        if (rows >= ROWS_A_FEATURE * features) {
            return Optional.empty();
        }
        return Optional.of(self + " has under " + ROWS_A_FEATURE + " rows a feature: " + rows + " rows for " + features
                + " features. "
                + (spec.members().size() == 2
                        ? "No other site's rows cover them"
                        : "If the other sites are small too, few rows cover them")
                + ", and they are easier to read from the sums. List fewer columns, add members, or use privacy.");
    }
}
