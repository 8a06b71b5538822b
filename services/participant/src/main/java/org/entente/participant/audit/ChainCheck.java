package org.entente.participant.audit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.entente.participant.store.Database;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * Walks a log from its first entry. The chain shows a change or a removal in the middle. Only a witness, a head that
 * was noted elsewhere, shows that the end was cut off or that the whole chain was computed anew.
 */
public final class ChainCheck {

    private static final int MAX_FINDINGS = 100;

    private final List<ChainHead> witnesses = new ArrayList<>();
    private final List<String> findings = new ArrayList<>();
    private ChainHead last = ChainHead.EMPTY;
    private long entries;

    /** {@code earlierHead} is the {@link Verification#head} of an earlier check. */
    public ChainCheck(@Nullable String earlierHead) {
        if (earlierHead != null) {
            witnesses.add(ChainHead.parse(earlierHead)
                    .orElseThrow(() -> new ApiException(
                            ProblemType.INVALID_REQUEST,
                            "head must be sequence:hash, as an earlier check or the participant's log gave it.")));
        }
    }

    public Verification ofFolder(Path folder) {
        var table = new AuditTable(JdbcClient.create(Database.existingIn(folder)));
        // The head is read first: a running participant writes it last.
        expect(ChainHead.keptIn(folder), "The file " + ChainHead.FILE);
        table.forEach(this::accept);
        return finish();
    }

    public Verification ofExport(Path file) throws IOException {
        AuditExport.read(file, this);
        return finish();
    }

    void expect(Optional<ChainHead> head, String source) {
        head.ifPresentOrElse(
                witnesses::add, () -> report(source + ", which names the newest entry, is missing or damaged."));
    }

    void accept(AuditEntry entry) {
        long sequence = entry.sequence();
        if (sequence > last.sequence() + 1) {
            reportRemoved(sequence - 1);
        } else if (sequence <= last.sequence() || !entry.previous().equals(last.hash())) {
            report("Entry " + sequence + " does not follow from entry " + last.sequence() + ": one was replaced.");
        }
        if (!entry.computeHash().equals(entry.hash())) {
            report("Entry " + sequence + " was changed.");
        } else if (witnesses.stream().anyMatch(seen -> seen.sequence() == sequence && !seen.equals(entry.head()))) {
            report("Entry " + sequence + " is not the one that was noted: the log was rewritten or restored.");
        }
        if (entry.action().equals(Audit.HEAD_LOST)) {
            report("The head file was lost before entry " + sequence + ", so entries may have been removed there.");
        }
        last = entry.head();
        entries++;
    }

    void report(String finding) {
        if (findings.size() < MAX_FINDINGS) {
            findings.add(finding);
        }
    }

    private Verification finish() {
        long newest = witnesses.stream().mapToLong(ChainHead::sequence).max().orElse(0);
        if (newest > last.sequence()) {
            reportRemoved(newest);
        }
        return new Verification(findings.isEmpty(), entries, last.toString(), List.copyOf(findings));
    }

    private void reportRemoved(long through) {
        long first = last.sequence() + 1;
        report(
                first == through
                        ? "Entry " + first + " was removed."
                        : "Entries " + first + " to " + through + " were removed.");
    }
}
