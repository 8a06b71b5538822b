package org.entente.participant.session.run;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.entente.federation.flow.Topic;
import org.entente.federation.message.Frame;
import org.entente.participant.peer.FrameSink;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Each session's frames, by peer, direction and topic. Counting touches only memory, and the counts reach the database
 * a second later, off the path of any round.
 */
@Component
public final class TrafficCounter {
    private static final Logger log = LoggerFactory.getLogger(TrafficCounter.class);
    private static final Duration STORE_AFTER = Duration.ofSeconds(1);

    private final JdbcClient jdbc;
    private final TransactionTemplate transactions;
    private final SessionThreads threads;
    private final Map<Channel, Amount> unstored = new ConcurrentHashMap<>();
    private final AtomicBoolean storeDue = new AtomicBoolean();

    public record Channel(UUID session, String peer, FrameSink.Direction direction, Topic topic) {}

    public record Amount(long bytes, long messages) {
        public static final Amount NOTHING = new Amount(0, 0);

        public Amount plus(Amount other) {
            return new Amount(bytes + other.bytes, messages + other.messages);
        }
    }

    TrafficCounter(JdbcClient jdbc, TransactionTemplate transactions, SessionThreads threads) {
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.threads = threads;
    }

    void count(String peer, Frame frame, FrameSink.Direction direction) {
        unstored.merge(
                new Channel(frame.key().session(), peer, direction, frame.topic()),
                new Amount(frame.size(), 1),
                Amount::plus);
        if (storeDue.compareAndSet(false, true)) {
            var unused = threads.after(STORE_AFTER, this::store);
        }
    }

    public synchronized Map<Channel, Amount> of(UUID session) {
        Map<Channel, Amount> all = new HashMap<>();
        jdbc.sql("SELECT peer, direction, topic, bytes, messages FROM session_traffic WHERE session = ?")
                .param(session.toString())
                .query(row -> {
                    all.put(
                            new Channel(
                                    session,
                                    row.getString(1),
                                    FrameSink.Direction.valueOf(row.getString(2)),
                                    Topic.valueOf(row.getString(3))),
                            new Amount(row.getLong(4), row.getLong(5)));
                });
        unstored.forEach((channel, amount) -> {
            if (channel.session.equals(session)) {
                all.merge(channel, amount, Amount::plus);
            }
        });
        return all;
    }

    public synchronized void store() {
        storeDue.set(false);
        Map<Channel, Amount> taken = new HashMap<>();
        List.copyOf(unstored.keySet()).forEach(channel -> taken.put(channel, requireNonNull(unstored.remove(channel))));
        if (taken.isEmpty()) {
            return;
        }
        try {
            transactions.executeWithoutResult(transaction -> taken.forEach(this::add));
        } catch (RuntimeException e) {
            taken.forEach((channel, amount) -> unstored.merge(channel, amount, Amount::plus));
            log.warn("The sessions' traffic could not be stored, and is kept in memory: {}", e.toString());
        }
    }

    /** A frame of a session that this site does not have counts for none. */
    private void add(Channel channel, Amount amount) {
        jdbc.sql("""
                        INSERT INTO session_traffic SELECT id, ?, ?, ?, ?, ? FROM session WHERE id = ?
                        ON CONFLICT DO UPDATE SET bytes = bytes + excluded.bytes, messages = messages + excluded.messages""")
                .params(channel.peer, channel.direction.name(), channel.topic.name())
                .params(amount.bytes, amount.messages, channel.session.toString())
                .update();
    }
}
