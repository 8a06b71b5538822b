package org.entente.benchmark.disclosure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.entente.svm.simd.Simd;

/**
 * A weighted sum of just some rows, which a reader takes from each summed matrix in turn: of all rows, of those with a
 * level, of those with none of a column's levels, or of those in which a number is not at its usual value.
 *
 * @param sums one for each matrix that has the line
 * @param shown for each of those, the entries that were not withheld
 */
record MatrixLine(List<double[]> sums, List<boolean[]> shown) {

    /** The diagonal is blurred by less than this share. */
    private static final double DIAGONAL_BLUR = 0.005;

    static List<MatrixLine> allOf(Transcript transcript, Grid grid) {
        Map<Integer, MatrixLine> lines = new LinkedHashMap<>();
        for (double[][] matrix : transcript.matrices()) {
            boolean[] shown = shown(matrix);
            if (shown[grid.features()]) {
                routes(unblurred(matrix, shown, grid), shown, grid).forEach((route, sum) -> {
                    MatrixLine line =
                            lines.computeIfAbsent(route, first -> new MatrixLine(new ArrayList<>(), new ArrayList<>()));
                    line.sums.add(sum);
                    line.shown.add(shown);
                });
            }
        }
        return List.copyOf(lines.values());
    }

    /** The entries that all those sums have. */
    boolean[] shownInAll(int... positions) {
        boolean[] common = shown.get(0).clone();
        for (int f = 0; f < common.length; f++) {
            int entry = f;
            common[f] = Arrays.stream(positions).allMatch(at -> shown.get(at)[entry]);
        }
        return common;
    }

    private static boolean[] shown(double[][] matrix) {
        boolean[] shown = new boolean[matrix.length];
        for (int f = 0; f < shown.length; f++) {
            for (int g = 0; g < shown.length; g++) {
                shown[f] |= g != f && matrix[f][g] != 0;
            }
        }
        return shown;
    }

    /** A level is its own square, and a column's levels add up to the bias, so exact entries stand in for blurred ones. */
    private static double[][] unblurred(double[][] matrix, boolean[] shown, Grid grid) {
        int bias = grid.features();
        double[][] exact = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
        double fullest = 0;
        for (List<Integer> column : grid.levelColumns()) {
            column.stream().filter(f -> shown[f]).forEach(f -> exact[f][f] = matrix[f][bias]);
            fullest = Math.max(
                    fullest, column.stream().mapToDouble(f -> matrix[f][bias]).sum());
        }
        if (fullest > (1 - DIAGONAL_BLUR) * matrix[bias][bias]) {
            exact[bias][bias] = fullest;
        }
        return exact;
    }

    /** By a number that is the same for a route in every matrix. */
    private static Map<Integer, double[]> routes(double[][] matrix, boolean[] shown, Grid grid) {
        int bias = grid.features();
        Map<Integer, double[]> routes = new LinkedHashMap<>(Map.of(bias, matrix[bias]));
        IntStream.range(0, bias).filter(f -> shown[f]).forEach(f -> {
            double[] unusual = matrix[f].clone();
            Simd.add(unusual, -grid.usual(f), matrix[bias]);
            routes.put(f, unusual);
        });
        for (List<Integer> column : grid.levelColumns()) {
            double[] noLevel = matrix[bias].clone();
            column.stream().filter(f -> shown[f]).forEach(f -> Simd.add(noLevel, -1, matrix[f]));
            routes.put(-1 - column.get(0), noLevel);
        }
        return routes;
    }
}
