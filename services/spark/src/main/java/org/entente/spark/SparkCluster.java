package org.entente.spark;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import scala.Tuple2;

/**
 * Keeps a Spark context alive, and knows what is wrong while there is none. The participant starts and answers
 * without its cluster, so all that can block happens on a thread of this class.
 */
final class SparkCluster implements AutoCloseable {

    /** @param passing whether it is usual for this to end by itself within moments */
    record Obstacle(String cause, boolean passing) {}

    private static final Logger log = LoggerFactory.getLogger(SparkCluster.class);
    private static final Obstacle STARTING = new Obstacle("Spark is starting.", true);
    private static final String STANDALONE = "spark://";
    private static final int DIAL_MILLIS = 2000;
    private static final Duration RETRY_AFTER_FAILURE = Duration.ofSeconds(10);
    private static final Duration LONGEST_WITHOUT_EXECUTORS = Duration.ofMinutes(2);

    private final SparkConf settings;
    private final String master;
    private final ScheduledExecutorService keeper = Executors.newSingleThreadScheduledExecutor(task -> {
        var thread = new Thread(task, "spark-keeper");
        thread.setDaemon(true);
        return thread;
    });
    private volatile @Nullable JavaSparkContext context;
    private volatile @Nullable Obstacle obstacle = STARTING;
    private Instant lastHealthy = Instant.now();
    private Instant nextAttempt = Instant.now();

    SparkCluster(SparkConf settings) {
        this.settings = settings;
        this.master = settings.get("spark.master");
        everySecond(this::tend);
    }

    void everySecond(Runnable chore) {
        var unused = keeper.scheduleWithFixedDelay(
                () -> {
                    try {
                        chore.run();
                    } catch (RuntimeException e) {
                        // An exception would end the repetition. It comes of a context that stopped meanwhile.
                        log.debug("A look at the Spark context failed.", e);
                    }
                },
                0,
                1,
                TimeUnit.SECONDS);
    }

    /** Null while none runs. */
    @Nullable
    JavaSparkContext context() {
        JavaSparkContext now = context;
        return now == null || now.sc().isStopped() ? null : now;
    }

    /** Null if tasks can run. */
    @Nullable
    Obstacle obstacle() {
        Obstacle known = obstacle;
        return known == null && context() == null ? STARTING : known;
    }

    /** The settings for Hadoop's file systems, without their prefix. */
    Map<String, String> hadoopSettings() {
        return Stream.of(settings.getAllWithPrefix("spark.hadoop.")).collect(Collectors.toMap(Tuple2::_1, Tuple2::_2));
    }

    private void tend() {
        JavaSparkContext running = context();
        if (running != null && (running.isLocal() || running.statusTracker().getExecutorInfos().length > 1)) {
            // The list of executors has the driver in it.
            obstacle = null;
            lastHealthy = Instant.now();
            return;
        }
        Obstacle unreachable = dialMaster();
        if (unreachable != null) {
            obstacle = unreachable;
        } else if (running != null) {
            obstacle = new Obstacle("The Spark cluster at " + master + " has given this site no executor.", true);
        } else if (!Instant.now().isBefore(nextAttempt)) {
            connect();
        }
        if (running != null && (unreachable != null || mayBeForgotten())) {
            running.stop();
        }
    }

    /** A standalone master that restarts forgets its applications, and tells none of them. */
    private boolean mayBeForgotten() {
        return master.startsWith(STANDALONE)
                && !settings.getBoolean("spark.dynamicAllocation.enabled", false)
                && Instant.now().isAfter(lastHealthy.plus(LONGEST_WITHOUT_EXECUTORS));
    }

    private void connect() {
        if (nextAttempt.isBefore(Instant.now().minus(RETRY_AFTER_FAILURE))) {
            obstacle = STARTING;
        }
        try {
            JavaSparkContext started = new JavaSparkContext(settings);
            context = started;
            obstacle = started.isLocal() ? null : STARTING;
            lastHealthy = Instant.now();
            if (keeper.isShutdown()) {
                started.stop();
            }
        } catch (Exception | LinkageError e) {
            // Scala throws checked exceptions without declaring them.
            log.warn("Spark could not start at {}.", master, e);
            obstacle = new Obstacle("Spark could not start at " + master + ": " + e.getMessage(), false);
            nextAttempt = Instant.now().plus(RETRY_AFTER_FAILURE);
        }
    }

    /** Spark itself takes a minute to give up on a standalone master, and does not say why. */
    private @Nullable Obstacle dialMaster() {
        if (!master.startsWith(STANDALONE)) {
            return null;
        }
        String fault = "";
        for (String address : master.substring(STANDALONE.length()).split(",", -1)) {
            try (var socket = new Socket()) {
                URI uri = URI.create(STANDALONE + address);
                socket.connect(new InetSocketAddress(uri.getHost(), uri.getPort()), DIAL_MILLIS);
                return null;
            } catch (IOException | IllegalArgumentException e) {
                fault = e.getClass().getSimpleName() + ", " + e.getMessage();
            }
        }
        return new Obstacle("The Spark master at " + master + " cannot be reached: " + fault + ".", false);
    }

    @Override
    public void close() {
        keeper.shutdown();
        JavaSparkContext running = context();
        if (running != null) {
            running.stop();
        }
        // A context that is just starting stops itself, and a JVM can have only one.
        try {
            keeper.awaitTermination(RETRY_AFTER_FAILURE.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
