package org.entente.participant.peer.trust;

import java.util.List;
import java.util.regex.Pattern;
import org.entente.participant.audit.Audit;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** The stored peers. A change of trust and its audit entry commit together. */
@Component
final class PeerTable {
    private static final Pattern SPACE = Pattern.compile(" ");

    private final JdbcClient jdbc;
    private final TransactionTemplate transactions;
    private final Audit audit;

    PeerTable(JdbcClient jdbc, TransactionTemplate transactions, Audit audit) {
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.audit = audit;
    }

    List<Peer> all() {
        return jdbc.sql("SELECT * FROM peer")
                .query((row, number) -> new Peer(
                        row.getString("name"),
                        row.getString("url"),
                        Peer.Source.valueOf(row.getString("source")),
                        row.getString("pinned"),
                        row.getString("fingerprint"),
                        SPACE.splitAsStream(row.getString("former_keys"))
                                .filter(key -> !key.isEmpty())
                                .toList()))
                .list();
    }

    void trust(Peer peer) {
        transactions.executeWithoutResult(transaction -> {
            save(peer);
            String where = peer.url() == null ? "no url" : peer.url();
            audit.record("peer.trust", peer.name(), "Key " + peer.fingerprint() + ", " + where);
        });
    }

    void follow(Peer before, Peer after) {
        transactions.executeWithoutResult(transaction -> {
            save(after);
            if (!before.fingerprint().equals(after.fingerprint())) {
                String detail = "From " + before.fingerprint() + " to " + after.fingerprint();
                audit.recordAs("peer:" + after.name(), "peer.rotate", after.name(), detail);
            }
        });
    }

    void remove(Peer peer) {
        transactions.executeWithoutResult(transaction -> {
            jdbc.sql("DELETE FROM peer WHERE name = ?").param(peer.name()).update();
            audit.record("peer.remove", peer.name(), "Key " + peer.fingerprint());
        });
    }

    private void save(Peer peer) {
        jdbc.sql("INSERT OR REPLACE INTO peer VALUES (?, ?, ?, ?, ?, ?)")
                .param(peer.name())
                .param(peer.url())
                .param(peer.source().name())
                .param(peer.pinned())
                .param(peer.fingerprint())
                .param(String.join(" ", peer.formerKeys()))
                .update();
    }
}
