package org.entente.participant.session;

import static java.util.Objects.requireNonNull;

import java.security.SecureRandom;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.ProtocolVersion;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.SessionFailure.Cause;
import org.entente.federation.plan.LocalReport;
import org.entente.federation.plan.Plan;
import org.entente.federation.plan.Site;
import org.entente.federation.plan.Trained;
import org.entente.federation.policy.Policy;
import org.entente.federation.privacy.Meter;
import org.entente.federation.protocol.Checkpoint;
import org.entente.federation.protocol.Host;
import org.entente.federation.protocol.Link;
import org.entente.federation.protocol.Notary;
import org.entente.federation.protocol.Proposal;
import org.entente.federation.spec.SessionSpec;
import org.entente.participant.dataset.DatasetVersion;
import org.entente.participant.store.DataDir;
import org.entente.participant.web.ApiException;
import org.entente.svm.linear.RowsBuilder;
import org.entente.svm.table.Table;
import org.jspecify.annotations.Nullable;

/** This site, as one session's protocol sees it. It has no rows to offer until the site has consented. */
final class SiteHost implements Host {
    private static final SecureRandom RANDOM = new SecureRandom();

    private final UUID id;
    private final Facilities site;
    private final Checkpoints checkpoints;
    private volatile @Nullable Consent consent;
    private @Nullable DatasetVersion rows;
    private boolean outdated;
    private boolean closed;
    private int minMembers = 1;

    SiteHost(UUID id, Facilities site, Checkpoints checkpoints) {
        this.id = id;
        this.site = site;
        this.checkpoints = checkpoints;
    }

    @Nullable
    Consent consent() {
        return consent;
    }

    void consent(@Nullable Consent given) {
        consent = given;
        rows = null;
        minMembers = given == null ? 1 : site.policies().of(given.dataset()).minMembers();
    }

    void rowsChanged() {
        outdated = true;
    }

    /** Gives up the rows, and all that was derived from them. */
    void release() {
        rows = null;
        checkpoints.erase();
        site.datasets().release(id);
    }

    /** A computation that still runs leaves nothing on disk from now on. */
    synchronized void close() {
        closed = true;
    }

    void forgetReport() {
        site.data().delete(site.files().localReport(id));
    }

    @Override
    public Notary notary() {
        return site.notary();
    }

    @Override
    public SecureRandom random() {
        return RANDOM;
    }

    @Override
    public boolean listens() {
        return site.network().listens();
    }

    @Override
    public Link link(String peer) {
        return site.network().link(id, peer);
    }

    @Override
    public int minMembers() {
        return minMembers;
    }

    /** Until the site has consented it has chosen no dataset, and only the rules of the whole site are known. */
    @Override
    public int leastProtocol(Proposal proposal) {
        Consent given = consent;
        Policy policy = given == null ? site.policies().site() : site.policies().of(given.dataset());
        return Math.max(policy.minProtocol(), leastProtocolOfSpec(proposal));
    }

    @Override
    public int leastProtocolOfSpec(Proposal proposal) {
        try {
            return SessionSpec.fromJson(proposal.terms().spec()).leastProtocol();
        } catch (SessionFailure unreadable) {
            // The check of the proposal refuses such a spec, and names this site.
            return ProtocolVersion.FIRST;
        }
    }

    /** An online session takes up new rows only here, so that an epoch trains on the version that it announced. */
    @Override
    public synchronized long rowsVersion() {
        if (outdated && !closed) {
            outdated = false;
            try {
                rows = site.datasets().pin(requireNonNull(consent).dataset(), id);
            } catch (ApiException e) {
                throw rowsGone(site.notary().name());
            }
        }
        return rows().version();
    }

    @Override
    public List<Checkpoint> checkpoints() {
        return checkpoints.whole();
    }

    @Override
    public byte[] load(Checkpoint checkpoint) {
        return checkpoints.load(checkpoint);
    }

    @Override
    public Flow<byte[]> start(Proposal proposal, Seat seat) {
        Consent given = requireNonNull(consent);
        SessionSpec spec = SessionSpec.fromJson(proposal.terms().spec());
        Policy policy = site.policies().of(given.dataset());
        minMembers = policy.minMembers();
        Table table;
        try {
            table = given.rename(rows().table(), spec);
        } catch (IllegalArgumentException e) {
            throw new SessionFailure(
                    Cause.SCHEMA_MISMATCH,
                    "The new rows at " + seat.name() + " no longer have the columns that it renamed. Propose again.");
        }
        var local =
                new LocalSite(table, policy, site.ledger().meter(given.dataset(), id), RANDOM, site.data(), this::keep);
        return Plan.run(spec, seat, local).map(Trained::toBytes);
    }

    private synchronized void keep(LocalReport report) {
        if (!closed) {
            site.data().write(site.files().localReport(id), report.toBytes());
        }
    }

    private DatasetVersion rows() {
        DatasetVersion pinned = rows == null
                ? site.datasets()
                        .pinned(id)
                        .orElseThrow(() -> rowsGone(site.notary().name()))
                : rows;
        rows = pinned;
        return pinned;
    }

    static SessionFailure rowsGone(String self) {
        return new SessionFailure(
                Cause.DATASET_UNAVAILABLE,
                self + " has deleted the dataset that this session used. Propose again when it has one.");
    }

    private record LocalSite(
            Table table, Policy policy, Meter meter, SecureRandom random, DataDir data, Consumer<LocalReport> keeper)
            implements Site {
        @Override
        public RowsBuilder rows(int features) {
            return new RowsBuilder(features, data.scratch());
        }

        @Override
        public void keep(LocalReport found) {
            keeper.accept(found);
        }
    }
}
