package org.entente.spark;

import java.util.function.Function;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Data that the cluster keeps once it is computed. It is made anew after a release, and for a new context. */
final class CachedRdd<T> {

    private static final Logger log = LoggerFactory.getLogger(CachedRdd.class);

    private final StorageLevel level;
    private final Function<JavaSparkContext, JavaRDD<T>> make;
    private @Nullable JavaRDD<T> made;

    CachedRdd(StorageLevel level, Function<JavaSparkContext, JavaRDD<T>> make) {
        this.level = level;
        this.make = make;
    }

    synchronized JavaRDD<T> on(JavaSparkContext context) {
        if (made == null || !made.context().equals(context.sc())) {
            made = make.apply(context);
        }
        return made.getStorageLevel().isValid() ? made : made.persist(level);
    }

    synchronized void release() {
        try {
            if (made != null && !made.context().isStopped()) {
                made.unpersist(false);
            }
        } catch (Exception e) {
            // Scala throws checked exceptions without declaring them. A context that stops takes its data with it.
            log.debug("Cached rows could not be released.", e);
        }
    }
}
