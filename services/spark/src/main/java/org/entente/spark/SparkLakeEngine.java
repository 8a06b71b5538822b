package org.entente.spark;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.rows.SiteRows;
import org.entente.participant.dataset.lake.FederationNames;
import org.entente.participant.dataset.lake.LakeEngine;
import org.entente.participant.dataset.lake.LakeFile;
import org.entente.participant.dataset.lake.LakeFolder;
import org.entente.participant.dataset.lake.LakePart;
import org.entente.participant.dataset.lake.LakeRoots;
import org.entente.participant.dataset.lake.LakeRows;
import org.entente.participant.dataset.lake.LakeSnapshot;
import org.entente.participant.dataset.lake.PassObserver;
import org.entente.participant.dataset.lake.SparkProperties;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.entente.svm.read.UnreadableFile;
import org.jspecify.annotations.Nullable;

/** Reads lakes on a Spark cluster, and decides how long the cluster keeps what it has read. */
final class SparkLakeEngine implements LakeEngine, AutoCloseable {

    /** Finding a file's parts is quick, so many files share a task. */
    private static final int MOST_SPLITTING_TASKS = 1000;

    /** A pass touches its cache several times a second, and must never find it released. */
    private static final Duration SHORTEST_KEEP = Duration.ofSeconds(2);

    private final String site;
    private final SparkCluster cluster;
    private final LakeRoots roots;
    private final SparkProperties properties;

    /** By the snapshot's id. */
    private final Map<String, LakeCache> caches = new ConcurrentHashMap<>();

    /** Each with its dataset's name. A request never closes its lease, which goes when nothing refers to it. */
    private final Map<LakeLease, String> leases = Collections.synchronizedMap(new WeakHashMap<>());

    SparkLakeEngine(String site, SparkCluster cluster, LakeRoots roots, SparkProperties properties) {
        this.site = site;
        this.cluster = cluster;
        this.roots = roots;
        this.properties = properties;
        Duration keep = Collections.max(List.of(SHORTEST_KEEP, properties.keepCells()));
        cluster.everySecond(() -> release(cache -> cache.unusedFor(keep)));
    }

    @Override
    public SurveyedLake survey(String dataset, LakeFolder folder, Map<String, String> options) {
        PartReader reader = reader(folder, options);
        var jobs = new JobRunner(cluster, site, null);
        try {
            var unused = reader.options(Map.of());
            List<LakeFile> listed = list(reader.files());
            List<LakePart> parts = split(reader, reader.files().ofFormat(listed), jobs);
            CachedRdd<PartCells> cells = PartCells.cache(reader, parts);
            try {
                List<PartCells.Findings> findings = jobs
                        .collect(
                                "Read the files",
                                parts.size(),
                                context -> cells.on(context).map(PartCells::findings),
                                () -> {})
                        .stream()
                        .map(Shipping::<PartCells.Findings>unpack)
                        .toList();
                var snapshot = new LakeSnapshot(
                        UUID.randomUUID().toString(),
                        dataset,
                        folder,
                        options,
                        parts,
                        findings.stream().mapToInt(PartCells.Findings::rows).toArray(),
                        ColumnSettler.settle(parts, findings));
                if (snapshot.rows() == 0) {
                    throw new ApiException(ProblemType.UNREADABLE_FILE, "The folder's files have no rows.");
                }
                caches.put(snapshot.id(), new LakeCache(snapshot, reader.files(), cells));
                return new SurveyedLake(
                        snapshot, SurveyNotes.guesses(findings), SurveyNotes.warnings(snapshot, findings, listed));
            } catch (RuntimeException e) {
                cells.release();
                throw e;
            }
        } catch (LakeFault fault) {
            throw fault.forRequest();
        } catch (UnreadableFile badOption) {
            throw new ApiException(ProblemType.UNREADABLE_FILE, String.valueOf(badOption.getMessage()));
        } catch (SessionFailure failure) {
            throw new ApiException(ProblemType.of(failure.reason()), failure.detail());
        }
    }

    @Override
    public SiteRows inspect(LakeSnapshot snapshot, FederationNames names) {
        return rows(snapshot, names, null);
    }

    @Override
    public LakeRows open(LakeSnapshot snapshot, FederationNames names, PassObserver observer) {
        return rows(snapshot, names, observer);
    }

    @Override
    public void forget(String dataset) {
        closeLeases(
                dataset::equals,
                site + " has deleted the dataset that this session used. Propose again when it has one.");
        release(cache -> cache.snapshot().dataset().equals(dataset));
    }

    /** The sessions' threads have been stopped by now, so this ends no session. */
    @Override
    public void close() {
        closeLeases(dataset -> true, site + " is stopping.");
    }

    private SparkRows rows(LakeSnapshot snapshot, FederationNames names, @Nullable PassObserver observer) {
        var lease =
                new LakeLease(site, () -> cacheOf(snapshot), new JobRunner(cluster, site, observer), leases::remove);
        leases.put(lease, snapshot.dataset());
        CellView view = CellView.of(snapshot, names);
        return new SparkRows(lease, view, view.shape(snapshot.rows()));
    }

    private LakeCache cacheOf(LakeSnapshot snapshot) {
        if (!roots.byName().containsKey(snapshot.folder().lake())) {
            throw new SessionFailure(
                    SessionFailure.Cause.DATASET_UNAVAILABLE,
                    "The lake of the dataset at " + site + " is no longer under entente.datasets.lakes.");
        }
        LakeCache cache = caches.computeIfAbsent(snapshot.id(), id -> {
            PartReader reader = reader(snapshot.folder(), snapshot.options());
            return new LakeCache(snapshot, reader.files(), PartCells.cache(reader, snapshot.parts()));
        });
        cache.touch();
        return cache;
    }

    private PartReader reader(LakeFolder folder, Map<String, String> options) {
        return new PartReader(
                LakeFiles.of(roots.rootOf(folder.lake()), folder, cluster.hadoopSettings()),
                options,
                roots.maxColumns());
    }

    private static List<LakeFile> list(LakeFiles files) {
        List<LakeFile> listed;
        try {
            listed = files.list();
        } catch (FileNotFoundException | NoSuchFileException e) {
            throw new ApiException(
                    ProblemType.INVALID_REQUEST,
                    "The lake has no folder '" + files.folder().path() + "' that can be read.");
        } catch (IOException | IllegalArgumentException e) {
            throw new ApiException(ProblemType.INVALID_REQUEST, "The folder cannot be used. " + e.getMessage());
        }
        if (listed.isEmpty()) {
            throw new ApiException(
                    ProblemType.INVALID_REQUEST, "The folder '" + files.folder().path() + "' has no files.");
        }
        return listed;
    }

    private List<LakePart> split(PartReader reader, List<LakeFile> files, JobRunner jobs) {
        var splitter = new FileSplitter(reader, properties.partSize().toBytes());
        int tasks = Math.min(files.size(), MOST_SPLITTING_TASKS);
        return jobs
                .collect(
                        "Split the files",
                        tasks,
                        context -> Shipping.spread(context, files, tasks)
                                .map(file -> Shipping.pack(splitter.split(Shipping.unpack(file)))),
                        () -> {})
                .stream()
                .flatMap(parts -> Shipping.<List<LakePart>>unpack(parts).stream())
                .toList();
    }

    private void closeLeases(Predicate<String> ofDataset, String why) {
        Map<LakeLease, String> open;
        synchronized (leases) {
            open = new HashMap<>(leases);
        }
        open.forEach((lease, dataset) -> {
            if (ofDataset.test(dataset)) {
                lease.close(new SessionFailure(SessionFailure.Cause.DATASET_UNAVAILABLE, why));
            }
        });
    }

    private void release(Predicate<LakeCache> unwanted) {
        for (LakeCache cache : List.copyOf(caches.values())) {
            if (unwanted.test(cache)) {
                caches.remove(cache.snapshot().id());
                cache.cells().release();
            }
        }
    }
}
