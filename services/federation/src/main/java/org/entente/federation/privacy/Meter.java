package org.entente.federation.privacy;

/** One session's account in its dataset's privacy ledger. What a call records is on disk before it returns. */
public interface Meter {

    /**
     * Charges the whole budget of the session. Only the first call of a session costs anything, across restarts too,
     * and nothing is ever refunded.
     *
     * @throws org.entente.federation.flow.SessionFailure a {@code BUDGET_EXHAUSTED} that names the site, if the ledger
     *     cannot pay
     */
    void charge(double epsilon, double delta);

    /** The highest number that {@link #record} has been given in this session, in any epoch; at first 0. */
    int released();

    /** Notes, before a noised message is sent, how many millionths of the budget will then be gone. It only rises. */
    void record(int release);
}
