package org.entente.participant.notify;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.entente.participant.notify.NoticeQueue.QueuedNotice;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;

/** Posts the queued notices in order, on a thread of its own, so that a slow receiver holds up no session. */
@Component
final class WebhookSender implements SmartLifecycle {
    private static final Logger log = LoggerFactory.getLogger(WebhookSender.class);
    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final long LONGEST_PAUSE_SECONDS = 300;

    /** A receiver that turns one notice down for good must not keep the later ones waiting for a day. */
    private static final int MAX_REFUSALS = 5;

    private final NoticeQueue queue;
    private final @Nullable URI url;
    private final Semaphore added = new Semaphore(0);
    private volatile @Nullable Thread thread;

    WebhookSender(NotifyProperties properties, NoticeQueue queue) {
        this.url = properties.url().orElse(null);
        this.queue = queue;
    }

    /** Does nothing without a webhook, and never throws: a session matters more than the notice of it. */
    void send(SessionNotice notice, String occasion) {
        if (url == null) {
            return;
        }
        try {
            queue.add(notice, occasion);
            added.release();
        } catch (RuntimeException e) {
            log.warn("A notice could not be stored, and is not sent: {}", e.toString());
        }
    }

    @Override
    public void start() {
        URI receiver = url;
        if (receiver != null) {
            var sender = new Thread(() -> deliverUntilStopped(receiver), "webhook");
            sender.setDaemon(true);
            sender.start();
            thread = sender;
        }
    }

    @Override
    public void stop() {
        Optional.ofNullable(thread).ifPresent(Thread::interrupt);
        thread = null;
    }

    @Override
    public boolean isRunning() {
        return thread != null;
    }

    private void deliverUntilStopped(URI receiver) {
        HttpClient http = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(TIMEOUT)
                .build();
        try {
            while (true) {
                added.drainPermits();
                deliverQueued(http, receiver);
                added.acquire();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** If the database fails, what is left goes out with the next notice. */
    private void deliverQueued(HttpClient http, URI receiver) throws InterruptedException {
        try {
            for (Optional<QueuedNotice> next = queue.oldest(); next.isPresent(); next = queue.oldest()) {
                if (!deliver(http, receiver, next.get())) {
                    log.warn(
                            "The webhook was never told: {}",
                            next.get().notice().text());
                }
                queue.remove(next.get());
            }
        } catch (RuntimeException e) {
            log.warn("The queue of notices cannot be used: {}", e.toString());
        }
    }

    /** Tries again after pauses that double. False if the notice is given up. */
    private static boolean deliver(HttpClient http, URI receiver, QueuedNotice queued) throws InterruptedException {
        Instant deadline = queued.queuedAt().plus(NoticeQueue.LIFE);
        int refusals = 0;
        for (long pause = 1; Instant.now().isBefore(deadline); pause = Math.min(2 * pause, LONGEST_PAUSE_SECONDS)) {
            try {
                int status = post(http, receiver, queued.notice());
                if (status / 100 == 2) {
                    return true;
                }
                log.warn("The webhook at {} answered {}.", receiver.getHost(), status);
                if (!mayPass(status) && ++refusals == MAX_REFUSALS) {
                    return false;
                }
            } catch (IOException e) {
                log.warn(
                        "The webhook at {} cannot be reached: {}.",
                        receiver.getHost(),
                        e.getClass().getSimpleName());
            }
            Thread.sleep(Duration.ofSeconds(pause).toMillis());
        }
        return false;
    }

    private static boolean mayPass(int status) {
        return status / 100 == 5
                || status == HttpStatus.REQUEST_TIMEOUT.value()
                || status == HttpStatus.TOO_MANY_REQUESTS.value();
    }

    /** The answer's body is not read, since it could be endless. A redirect is not followed. */
    private static int post(HttpClient http, URI receiver, SessionNotice notice)
            throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(receiver)
                .timeout(TIMEOUT)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofByteArray(notice.bodyFor(receiver)))
                .build();
        HttpResponse<InputStream> response = http.send(request, HttpResponse.BodyHandlers.ofInputStream());
        response.body().close();
        return response.statusCode();
    }
}
