package org.entente.spark;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.apache.spark.SparkJobInfo;
import org.apache.spark.SparkStageInfo;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.JavaSparkStatusTracker;
import org.entente.federation.flow.SessionFailure;
import org.entente.participant.dataset.lake.PassObserver;
import org.entente.participant.dataset.lake.PassProgress;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.entente.svm.encode.TableMismatch;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the jobs of one request or one epoch, in turn. It waits out a lost cluster, and can be stopped from any thread. */
final class JobRunner {

    private static final Logger log = LoggerFactory.getLogger(JobRunner.class);
    private static final long LOOK_MILLIS = 200;

    /** How long a request waits for a cluster that is starting, or has no executor yet. */
    private static final Duration PATIENCE_OF_A_REQUEST = Duration.ofSeconds(90);

    private final SparkCluster cluster;
    private final String site;
    private final @Nullable PassObserver session;
    private volatile @Nullable SessionFailure stopped;
    private @Nullable Instant hinderedSince;
    private int jobs;

    /** @param session null for a request, which cannot wait for long */
    JobRunner(SparkCluster cluster, String site, @Nullable PassObserver session) {
        this.cluster = cluster;
        this.site = site;
        this.session = session;
    }

    /** The job that runs, and every later one, ends with this. */
    void stop(SessionFailure why) {
        stopped = why;
    }

    boolean isStopped() {
        return stopped != null;
    }

    void requireLive() {
        SessionFailure why = stopped;
        if (why != null) {
            throw why;
        }
    }

    /**
     * Collects what the job gives. Spark takes one result of each partition, however often its task was run.
     *
     * @param parts the tasks of the job's first stage
     * @param whileRunning is called several times a second, and may end the job by throwing
     */
    List<byte[]> collect(
            String name, int parts, Function<JavaSparkContext, JavaRDD<byte[]>> job, Runnable whileRunning) {
        jobs++;
        try {
            while (true) {
                look(whileRunning);
                JavaSparkContext context = cluster.context();
                if (context == null) {
                    Thread.sleep(LOOK_MILLIS);
                    continue;
                }
                try {
                    context.setJobDescription(name);
                    return follow(job.apply(context).collectAsync(), context, parts, whileRunning);
                } catch (ExecutionException | IllegalStateException e) {
                    // A context that stops fails its jobs in both these ways. The next one computes the same.
                    if (!stopsSoon(context)) {
                        throw asThrown(e);
                    }
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ApiException(ProblemType.UNAVAILABLE, "The participant is stopping. Try again after its start.");
        } finally {
            if (session != null) {
                session.progress(null);
                session.waiting(null);
            }
        }
    }

    private List<byte[]> follow(
            JavaFutureAction<List<byte[]>> action, JavaSparkContext context, int parts, Runnable whileRunning)
            throws InterruptedException, ExecutionException {
        try {
            while (true) {
                if (session != null) {
                    session.progress(
                            new PassProgress(jobs, Math.min(parts, tasksDone(action, context.statusTracker())), parts));
                }
                try {
                    return action.get(LOOK_MILLIS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException stillRunning) {
                    look(whileRunning);
                    if (context.sc().isStopped()) {
                        throw new IllegalStateException("The context has stopped.", stillRunning);
                    }
                }
            }
        } finally {
            if (!action.isDone() && !context.sc().isStopped()) {
                action.cancel(true);
            }
        }
    }

    /** When a master drops an application, its jobs fail a moment before its context stops. */
    private static boolean stopsSoon(JavaSparkContext context) throws InterruptedException {
        if (!context.sc().isStopped()) {
            Thread.sleep(LOOK_MILLIS);
        }
        return context.sc().isStopped();
    }

    private void look(Runnable whileRunning) {
        requireLive();
        whileRunning.run();
        SparkCluster.Obstacle obstacle = cluster.obstacle();
        if (session != null) {
            session.waiting(obstacle == null ? null : obstacle.cause());
        } else if (obstacle == null) {
            hinderedSince = null;
        } else {
            hinderedSince = requireNonNullElse(hinderedSince, Instant.now());
            if (!obstacle.passing() || Instant.now().isAfter(hinderedSince.plus(PATIENCE_OF_A_REQUEST))) {
                throw new ApiException(ProblemType.UNAVAILABLE, obstacle.cause());
            }
        }
    }

    private static int tasksDone(JavaFutureAction<?> action, JavaSparkStatusTracker tracker) {
        SparkJobInfo job = action.jobIds().isEmpty()
                ? null
                : tracker.getJobInfo(action.jobIds().get(0));
        SparkStageInfo reading = job == null
                ? null
                : tracker.getStageInfo(Arrays.stream(job.stageIds()).min().orElse(-1));
        return reading == null ? 0 : reading.numCompletedTasks();
    }

    /** What a task threw on purpose arrives as itself. Spark's own words name hosts, so they go to the log alone. */
    private RuntimeException asThrown(Exception failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SessionFailure || cause instanceof TableMismatch || cause instanceof LakeFault) {
                return (RuntimeException) cause;
            }
        }
        log.error("A Spark job failed.", failure);
        return new SessionFailure(SessionFailure.Cause.INTERNAL_ERROR, site + " could not read its rows. See its log.");
    }
}
