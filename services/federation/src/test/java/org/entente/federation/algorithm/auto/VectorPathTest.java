package org.entente.federation.algorithm.auto;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import org.entente.federation.plan.Rehearsal;
import org.entente.svm.simd.Simd;
import org.junit.jupiter.api.Test;

class VectorPathTest {

    /** Every number that a member computes is then the same, so it cannot matter which members run which path. */
    @Test
    void aScalarJvmOnOneThreadTrainsTheSameModelBitForBit() throws Exception {
        assumeTrue(Simd.vectorized(), "This JVM runs the scalar path itself");
        Process scalar = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Djava.util.concurrent.ForkJoinPool.common.parallelism=0",
                        "-cp",
                        System.getProperty("java.class.path"),
                        VectorPathTest.class.getName())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try {
            String hashes = hashes();
            assertThat(new String(scalar.getInputStream().readAllBytes(), UTF_8))
                    .isEqualTo("false " + hashes);
        } finally {
            scalar.destroyForcibly();
        }
    }

    public static void main(String[] args) {
        System.out.print(Simd.vectorized() + " " + hashes());
    }

    /** A full matrix wide enough for the vector factorization, and a diagonal one on random features. */
    private static String hashes() {
        String kernel = "'label': 'y', 'kernel': {'type': 'rbf', 'features': 100}";
        return new Rehearsal(
                                "'label': 'y', 'C': 0.001",
                                Cloud.draw(1, 1400, 131, 0.5).split(2))
                        .run()
                        .model()
                        .sha256()
                + new Rehearsal(kernel, Cloud.draw(2, 200, 9, 0.5).split(2))
                        .run()
                        .model()
                        .sha256();
    }
}
