package org.entente.participant.session.run;

import static java.util.Objects.requireNonNull;

import java.security.SecureRandom;
import java.util.List;
import java.util.UUID;
import org.entente.federation.analysis.catalog.Analyses;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.ProtocolVersion;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.SessionFailure.Cause;
import org.entente.federation.internal.hinge.HingeTask;
import org.entente.federation.member.MemberSite;
import org.entente.federation.policy.Policy;
import org.entente.federation.protocol.Checkpoint;
import org.entente.federation.protocol.Host;
import org.entente.federation.protocol.Link;
import org.entente.federation.protocol.Notary;
import org.entente.federation.protocol.Proposal;
import org.entente.federation.rows.LocalRows;
import org.entente.federation.spec.SessionSpec;
import org.entente.participant.dataset.DatasetVersion;
import org.entente.participant.dataset.Datasets;
import org.entente.participant.dataset.Lakes;
import org.entente.participant.dataset.lake.LakeLimits;
import org.entente.participant.dataset.lake.LakeRows;
import org.entente.participant.dataset.lake.LakeSnapshot;
import org.entente.participant.peer.PeerNetwork;
import org.entente.participant.policy.Ledger;
import org.entente.participant.policy.Policies;
import org.entente.participant.session.store.CheckpointFiles;
import org.entente.participant.session.store.DatasetConsent;
import org.entente.participant.session.store.SessionFiles;
import org.entente.participant.store.DataDir;
import org.entente.participant.web.ApiException;
import org.entente.svm.table.Table;
import org.jspecify.annotations.Nullable;

/** This site, as one session's protocol sees it. It has no rows to offer until the site has consented. */
final class SiteHost implements Host {
    private static final SecureRandom RANDOM = new SecureRandom();

    /** It is never stored, so a restart brings new noise. */
    private static final byte[] BLUR_KEY = HingeTask.newBlurKey(RANDOM);

    private final UUID id;
    private final Notary notary;
    private final PeerNetwork network;
    private final Datasets datasets;
    private final Lakes lakes;
    private final Policies policies;
    private final Ledger ledger;
    private final DataDir data;
    private final SessionFiles files;
    private final CheckpointFiles checkpoints;
    private final SpillFolder spill;
    private final ClusterWork clusterWork = new ClusterWork();
    private volatile @Nullable DatasetConsent consent;
    private @Nullable DatasetVersion rows;
    private @Nullable LakeRows lakeRows;
    private boolean newerRowsExist;
    private boolean abandoned;
    private int minMembers = 1;

    SiteHost(
            UUID id,
            Notary notary,
            PeerNetwork network,
            Datasets datasets,
            Lakes lakes,
            Policies policies,
            Ledger ledger,
            DataDir data,
            SessionFiles files) {
        this.id = id;
        this.notary = notary;
        this.network = network;
        this.datasets = datasets;
        this.lakes = lakes;
        this.policies = policies;
        this.ledger = ledger;
        this.data = data;
        this.files = files;
        this.checkpoints = files.checkpoints(id);
        this.spill = new SpillFolder(data);
    }

    @Nullable
    DatasetConsent consent() {
        return consent;
    }

    /** Pins the dataset's present rows for this session, and offers them from now on. */
    void giveConsent(DatasetConsent given) {
        datasets.pin(given.dataset(), id);
        restoreConsent(given);
    }

    /** Takes up a consent whose rows are pinned already. */
    void restoreConsent(@Nullable DatasetConsent given) {
        consent = given;
        rows = null;
        minMembers = given == null ? 1 : policies.of(given.dataset()).minMembers();
    }

    ClusterWork clusterWork() {
        return clusterWork;
    }

    void rowsChanged() {
        newerRowsExist = true;
    }

    /** Gives up the rows, and all that was derived from them. */
    void release() {
        rows = null;
        closeLake();
        checkpoints.erase();
        datasets.release(id);
    }

    /** A computation that still runs leaves nothing on disk from now on, and its job on a cluster is stopped. */
    synchronized void abandon() {
        abandoned = true;
        closeLake();
    }

    /** Frees the disk of the encoded rows of a flow that the protocol has dropped. */
    void unmapEncodedRows() {
        spill.unmap();
    }

    void deleteLocalReport() {
        data.delete(files.localReport(id));
    }

    @Override
    public Notary notary() {
        return notary;
    }

    @Override
    public SecureRandom random() {
        return RANDOM;
    }

    @Override
    public boolean listens() {
        return network.listens();
    }

    @Override
    public Link link(String peer) {
        return network.link(id, peer);
    }

    @Override
    public int minMembers() {
        return minMembers;
    }

    /** Until the site has consented it has chosen no dataset, and only the rules of the whole site are known. */
    @Override
    public int leastProtocol(Proposal proposal) {
        DatasetConsent given = consent;
        Policy policy = given == null ? policies.site() : policies.of(given.dataset());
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
        if (newerRowsExist && !abandoned) {
            newerRowsExist = false;
            try {
                rows = datasets.pin(requireNonNull(consent).dataset(), id);
            } catch (ApiException e) {
                throw rowsGone(notary.name());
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
        DatasetConsent given = requireNonNull(consent);
        SessionSpec spec = SessionSpec.fromJson(proposal.terms().spec());
        Policy policy = policies.of(given.dataset());
        minMembers = policy.minMembers();
        Table table;
        try {
            table = given.rename(rows().table(), spec);
        } catch (IllegalArgumentException e) {
            throw new SessionFailure(
                    Cause.SCHEMA_MISMATCH,
                    "The new rows at " + seat.name() + " no longer have the columns that it renamed. Propose again.");
        }
        LakeSnapshot lake = rows().lake();
        var site = new MemberSite(
                        lake == null ? new LocalRows(table, spill::builder) : openLake(lake, spec, given),
                        policy,
                        given.released(rows()),
                        proposal.proposer().equals(seat.name()),
                        RANDOM,
                        this::keep)
                .withBlurKey(BLUR_KEY);
        return Analyses.run(spec, seat, site, () -> ledger.meter(given.dataset(), id));
    }

    private synchronized LakeRows openLake(LakeSnapshot lake, SessionSpec spec, DatasetConsent given) {
        // An online session's dataset may have become a lake since its approval.
        LakeLimits.require(notary.name(), spec);
        closeLake();
        LakeRows opened = lakes.open(notary.name(), lake, given.names(spec), clusterWork);
        lakeRows = opened;
        if (abandoned) {
            closeLake();
        }
        return opened;
    }

    private synchronized void closeLake() {
        if (lakeRows != null) {
            lakeRows.close();
            lakeRows = null;
        }
    }

    private synchronized void keep(byte[] report) {
        if (!abandoned) {
            data.write(files.localReport(id), report);
        }
    }

    private DatasetVersion rows() {
        DatasetVersion pinned = rows == null ? datasets.pinned(id).orElseThrow(() -> rowsGone(notary.name())) : rows;
        rows = pinned;
        return pinned;
    }

    static SessionFailure rowsGone(String self) {
        return new SessionFailure(
                Cause.DATASET_UNAVAILABLE,
                self + " has deleted the dataset that this session used. Propose again when it has one.");
    }
}
