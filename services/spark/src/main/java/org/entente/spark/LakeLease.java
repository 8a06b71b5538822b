package org.entente.spark;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.rows.EncodedBlock;
import org.entente.federation.rows.Pass;
import org.entente.federation.rows.Sampling;
import org.entente.federation.rows.TableBlock;
import org.entente.svm.encode.Encoding;
import org.jspecify.annotations.Nullable;

/** One request's or one epoch's use of a lake's cache: its passes, and the rows that were encoded for it. */
final class LakeLease {

    private final String site;
    private final Supplier<LakeCache> cache;
    private final JobRunner jobs;
    private final Consumer<LakeLease> onClose;
    private final List<CachedRdd<PackedBlock>> encodings = new CopyOnWriteArrayList<>();
    private volatile @Nullable LakeCache used;

    LakeLease(String site, Supplier<LakeCache> cache, JobRunner jobs, Consumer<LakeLease> onClose) {
        this.site = site;
        this.cache = cache;
        this.jobs = jobs;
        this.onClose = onClose;
    }

    <R> R runOnCells(CellView view, Pass<TableBlock, R> pass) {
        var merge = new OrderedMerge<>(pass);
        byte[] asked = Shipping.pack(List.of(view, pass));
        return merge.merge(checked(lake -> lake.recent()
                .of(
                        asked,
                        () -> collect(
                                lake,
                                pass,
                                context -> merge.results(lake.cells().on(context), view)))));
    }

    CachedRdd<PackedBlock> encode(CellView view, Encoding encoding, Sampling sampling) {
        var encoded = new CachedRdd<PackedBlock>(
                StorageLevel.MEMORY_AND_DISK(),
                context -> cache.get()
                        .cells()
                        .on(context)
                        .mapPartitionsWithIndex(
                                (partition, cells) -> PackedBlock.encode(
                                        view.of(partition, cells).next(), encoding, sampling),
                                false));
        encodings.add(encoded);
        return encoded;
    }

    <R> R runOnFeatures(CachedRdd<PackedBlock> encoded, Pass<EncodedBlock, R> pass) {
        var merge = new OrderedMerge<>(pass);
        return merge.merge(checked(
                lake -> collect(lake, pass, context -> merge.results(encoded.on(context), PackedBlock::unpackEach))));
    }

    void close(SessionFailure why) {
        jobs.stop(why);
        release();
        onClose.accept(this);
    }

    /** Gives the step the cache, once its files are known to be as they were. */
    private synchronized List<byte[]> checked(Function<LakeCache, List<byte[]>> step) {
        jobs.requireLive();
        LakeCache lake = cache.get();
        try {
            lake.checkFiles(used == null);
            used = lake;
            return step.apply(lake);
        } catch (LakeFault fault) {
            throw fault.forSession(site);
        } finally {
            if (jobs.isStopped()) {
                // The job may have cached something between the closing and its own end.
                release();
            }
        }
    }

    private List<byte[]> collect(LakeCache lake, Pass<?, ?> pass, Function<JavaSparkContext, JavaRDD<byte[]>> job) {
        return jobs.collect(nameOf(pass), lake.snapshot().parts().size(), job, lake::touch);
    }

    private void release() {
        encodings.forEach(CachedRdd::release);
        Optional.ofNullable(used).map(LakeCache::recent).ifPresent(RecentResults::clear);
    }

    private static String nameOf(Pass<?, ?> pass) {
        return pass.getClass()
                .getName()
                .substring(pass.getClass().getPackageName().length() + 1);
    }
}
