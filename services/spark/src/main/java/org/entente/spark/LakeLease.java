package org.entente.spark;

import java.util.List;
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

/** One request's or one epoch's use of a lake's cache: its passes, and the rows that were encoded for it. */
final class LakeLease {

    private final String site;
    private final Supplier<LakeCache> cache;
    private final JobRunner jobs;
    private final Consumer<LakeLease> onClose;
    private final List<CachedRdd<PackedBlock>> encodings = new CopyOnWriteArrayList<>();
    private boolean begun;

    LakeLease(String site, Supplier<LakeCache> cache, JobRunner jobs, Consumer<LakeLease> onClose) {
        this.site = site;
        this.cache = cache;
        this.jobs = jobs;
        this.onClose = onClose;
    }

    <R> R runOnCells(CellView view, Pass<TableBlock, R> pass) {
        return run(pass, context -> cache.get().cells().on(context), view);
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
        return run(pass, encoded::on, PackedBlock::unpackEach);
    }

    void close(SessionFailure why) {
        jobs.stop(why);
        encodings.forEach(CachedRdd::release);
        onClose.accept(this);
    }

    private synchronized <T, B, R> R run(
            Pass<B, R> pass, Function<JavaSparkContext, JavaRDD<T>> cached, OrderedMerge.Blocks<T, B> blocks) {
        jobs.requireLive();
        LakeCache lake = cache.get();
        var merge = new OrderedMerge<>(pass);
        try {
            lake.checkFiles(!begun);
            begun = true;
            return merge.merge(jobs.collect(
                    nameOf(pass),
                    lake.snapshot().parts().size(),
                    context -> merge.results(cached.apply(context), blocks),
                    lake::touch));
        } catch (LakeFault fault) {
            throw fault.forSession(site);
        } finally {
            if (jobs.isStopped()) {
                // The job may have cached them again between the closing and its own end.
                encodings.forEach(CachedRdd::release);
            }
        }
    }

    private static String nameOf(Pass<?, ?> pass) {
        return pass.getClass()
                .getName()
                .substring(pass.getClass().getPackageName().length() + 1);
    }
}
