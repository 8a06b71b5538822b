package org.entente.svm.simd;

import java.util.Optional;
import org.apiguardian.api.API;

/**
 * Vector arithmetic whose results have the same bits on every machine. It runs on the Vector API when Java was started
 * with {@code --add-modules jdk.incubator.vector}, and in plain loops otherwise.
 */
@API(status = API.Status.INTERNAL)
public final class Simd {
    private static final Kernels KERNELS =
            optimizingCompiler() ? vectorKernels().orElseGet(ScalarKernels::new) : new ScalarKernels();

    private Simd() {}

    public static boolean vectorized() {
        return !(KERNELS instanceof ScalarKernels);
    }

    public static double dot(double[] x, double[] y) {
        return KERNELS.dot(x, 0, y, 0, x.length);
    }

    /** Σ x[from + i]·y[i] over i below {@code length}. */
    public static double dot(double[] x, int from, double[] y, int length) {
        return KERNELS.dot(x, from, y, 0, length);
    }

    /** Σ x[from + i]² over i below {@code length}. */
    public static double squares(double[] x, int from, int length) {
        return KERNELS.dot(x, from, x, from, length);
    }

    /** y += scale·x. */
    public static void add(double[] y, double scale, double[] x) {
        KERNELS.add(y, y.length, scale, x, 0);
    }

    /** y[i] += scale·x[from + i] for i below {@code length}. */
    public static void add(double[] y, int length, double scale, double[] x, int from) {
        KERNELS.add(y, length, scale, x, from);
    }

    /** y[i] += scale·x[from + i]·factors[i] for i below {@code length}. */
    public static void addProducts(double[] y, int length, double scale, double[] x, int from, double[] factors) {
        KERNELS.addProducts(y, length, scale, x, from, factors);
    }

    /** Adds a combination of the first {@code count} vectors to the first {@code length} entries of y. */
    public static void combine(double[] y, int length, double[] scales, double[][] vectors, int count) {
        int k = 0;
        for (; k + 4 <= count; k += 4) {
            KERNELS.addFour(y, length, scales, vectors, k);
        }
        for (; k < count; k++) {
            KERNELS.add(y, length, scales[k], vectors[k], 0);
        }
    }

    static Optional<Kernels> vectorKernels() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return Optional.empty();
        }
        try {
            return Optional.of(Class.forName(Simd.class.getPackageName() + ".VectorKernels")
                    .asSubclass(Kernels.class)
                    .getDeclaredConstructor()
                    .newInstance());
        } catch (ReflectiveOperationException | LinkageError narrowProcessorOrChangedApi) {
            return Optional.empty();
        }
    }

    /** Without C2 every vector is an object on the heap, and plain loops are faster. */
    private static boolean optimizingCompiler() {
        String mode = System.getProperty("java.vm.info", "");
        return !mode.contains("emulated-client") && !mode.contains("interpreted");
    }
}
