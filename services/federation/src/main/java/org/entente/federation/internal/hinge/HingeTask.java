package org.entente.federation.internal.hinge;

import java.security.SecureRandom;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.entente.federation.algorithm.Disclosure;
import org.entente.federation.algorithm.Task;
import org.entente.federation.flow.Seat;
import org.entente.federation.rows.ClassifierRows;
import org.entente.federation.spec.SessionSpec;

/**
 * One member's share of a run of {@code auto}. The first six parts mean what they mean in a {@link Task}.
 *
 * @param kernel whether the features are a kernel's
 * @param levelRuns for each column of levels, its first feature and the one after its last
 * @param rowLevelAllowed whether every member's policy allows messages that can disclose single rows
 * @param blurKey the secret behind this member's blur
 */
public record HingeTask(
        Seat seat,
        SessionSpec spec,
        double c,
        List<ClassifierRows> problems,
        long federationRows,
        Disclosure limits,
        boolean kernel,
        List<int[]> levelRuns,
        boolean rowLevelAllowed,
        Set<Defence> defences,
        byte[] blurKey) {

    private static final int BLUR_KEY_BYTES = 32;

    public static byte[] newBlurKey(SecureRandom random) {
        byte[] key = new byte[BLUR_KEY_BYTES];
        random.nextBytes(key);
        return key;
    }

    public static HingeTask of(Task task) {
        return new HingeTask(
                task.seat(),
                task.spec(),
                task.c(),
                task.problems().stream().map(ClassifierRows::of).toList(),
                task.federationRows(),
                task.limits(),
                task.kernelGamma() > 0,
                List.of(),
                true,
                EnumSet.allOf(Defence.class),
                newBlurKey(new SecureRandom()));
    }

    /** The same task in an inner run. */
    public HingeTask with(Seat other) {
        return new HingeTask(
                other,
                spec,
                c,
                problems,
                federationRows,
                limits,
                kernel,
                levelRuns,
                rowLevelAllowed,
                defences,
                blurKey);
    }

    /** The features, without the bias. */
    public int features() {
        return problems.get(0).dimension() - 1;
    }

    /** Whether that defence applies. Version 1 has no room for a blur or a veto, and a member alone has no use for them. */
    public boolean defendedBy(Defence defence) {
        return defences.contains(defence)
                && (defence == Defence.SMOOTH_STEP || (!seat.speaksFirstVersion() && seat.size() > 1));
    }
}
