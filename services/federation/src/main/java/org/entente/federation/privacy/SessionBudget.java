package org.entente.federation.privacy;

import java.nio.ByteBuffer;
import org.entente.federation.flow.BadMessage;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Topic;
import org.entente.federation.spec.Privacy;

/**
 * What is left of a session's (ε, δ), in millionths. Noise can be had only by spending some, and spending is on disk
 * first, so that all epochs together never release more than was charged.
 */
final class SessionBudget {
    static final int WHOLE = 1_000_000;

    /** The part of δ that covers naming a level which one row alone has. The rest goes to the accountant. */
    private static final double DELTA_FOR_NAMES = 0.1;

    private final Meter meter;
    private final NoiseSampler noise;
    private final int members;
    private final double rho;
    private final double deltaForNames;
    private int spent;

    private SessionBudget(Privacy privacy, Meter meter, NoiseSampler noise, int members, int spent) {
        this.meter = meter;
        this.noise = noise;
        this.members = members;
        this.rho = PrivacyAccountant.rho(privacy.epsilon(), (1 - DELTA_FOR_NAMES) * privacy.delta());
        this.deltaForNames = DELTA_FOR_NAMES * privacy.delta();
        this.spent = spent;
    }

    /** Charges the ledger. The members then go on from the most that any of them has spent, to stay in step. */
    static Flow<SessionBudget> open(Privacy privacy, Meter meter, NoiseSampler noise) {
        meter.charge(privacy.epsilon(), privacy.delta());
        int own = meter.released();
        return Flow.gather(
                        Topic.AGREEMENT,
                        ByteBuffer.allocate(Integer.BYTES).putInt(own).array())
                .map(shown -> {
                    int spent = own;
                    for (int member = 0; member < shown.size(); member++) {
                        BadMessage.requireLength(member, shown.get(member), Integer.BYTES);
                        spent = Math.max(
                                spent, ByteBuffer.wrap(shown.get(member)).getInt());
                    }
                    return new SessionBudget(privacy, meter, noise, shown.size(), Math.min(spent, WHOLE));
                });
    }

    int left() {
        return WHOLE - spent;
    }

    /** The price at which exactly so many releases use up the budget. What does not divide is given up. */
    int divide(int releases) {
        spent += left() % releases;
        return left() / releases;
    }

    /** Spends a share of what is left. */
    PaidNoise spendShare(double share, double sensitivity) {
        return spend((int) (share * left()), sensitivity);
    }

    /** Pays for one release of integers that adding or removing a row moves by a length of {@code sensitivity}. */
    PaidNoise spend(int millionths, double sensitivity) {
        if (millionths < 1 || millionths > left()) {
            throw new IllegalStateException("A release of " + millionths + " was planned with " + left() + " left");
        }
        spent += millionths;
        meter.record(spent);
        double share = (double) millionths / WHOLE;
        return new PaidNoise(noise, PrivacyAccountant.sigma(sensitivity, share * rho), share * deltaForNames, members);
    }
}
