package org.entente.federation.algorithm.mom;

import java.security.SecureRandom;
import java.util.List;
import java.util.random.RandomGenerator;
import org.entente.federation.algorithm.Description;
import org.entente.federation.algorithm.Task;
import org.entente.federation.algorithm.neighbour.PublishedMethod;
import org.entente.federation.algorithm.neighbour.Run;
import org.entente.federation.flow.Flow;
import org.entente.federation.spec.Parameter;

/** The {@code mom-dsvm} method. */
public final class MomDsvm implements PublishedMethod {
    private final RandomGenerator noise;

    /** Noise from the public seed would be noise that a neighbour can subtract. */
    public MomDsvm() {
        this(new SecureRandom());
    }

    /** For experiments that must repeat. */
    public MomDsvm(RandomGenerator noise) {
        this.noise = noise;
    }

    @Override
    public Description describe() {
        return new Description(
                "mom-dsvm",
                "Forero, Cano and Giannakis's consensus by the method of multipliers. It tolerates noisy and"
                        + " quantized links, and can follow rows that come and go.",
                List.of(Parameter.C, Parameter.ETA, Parameter.NOISE, Parameter.NOISY_LINKS, Parameter.QUANTIZE_BITS),
                "Each neighbour sees this site's vector in every round, unmasked, and can work out from it a weighted"
                        + " sum of the site's support vectors. Added noise is no privacy guarantee. All members see"
                        + " sums of the vectors and losses.",
                false,
                spec -> false,
                2000,
                true);
    }

    @Override
    public Flow<? extends Run<?>> open(Task task) {
        return Run.open(
                task,
                setting -> new MomNode(setting, new LaplaceNoise(task.spec().noise(), noise)));
    }
}
