package org.entente.svm.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowsTest {
    private static final int FEATURES = 301;

    @TempDir
    Path scratch;

    @ParameterizedTest
    @ValueSource(longs = {0, 500_000, Long.MAX_VALUE})
    void givesBackEveryValueWhetherDenseSparseOrMapped(long heapBytes) {
        Random random = new Random(1);
        double[][] given = new double[700][FEATURES];
        RowsBuilder builder = new RowsBuilder(FEATURES, scratch, heapBytes);
        for (int i = 0; i < given.length; i++) {
            double density = i % 100 == 0 ? 0 : i / 256 % 2 == 0 ? 0.9 : 0.05;
            Arrays.setAll(given[i], f -> random.nextDouble() < density ? random.nextInt(1000) - 500 : 0);
            builder.add(given[i]);
        }
        Rows rows = builder.build();

        assertThat(rows.count()).isEqualTo(given.length);
        assertThat(scratch).isEmptyDirectory();
        double[] ones = new double[FEATURES + 1];
        Arrays.fill(ones, 1);
        Row row = rows.view();
        for (int i = 0; i < given.length; i++) {
            double[] read = new double[FEATURES + 1];
            row.at(i).addTo(1, read);
            assertThat(read).startsWith(given[i]).endsWith(1);
            assertThat(row.dot(ones)).isEqualTo(Arrays.stream(given[i]).sum() + 1);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 4096, 4097, 9000})
    void rowsBuiltOnAllCoresReadTheSameInAnyOrder(int count) {
        Rows rows = new RowsBuilder(FEATURES, scratch, 100_000).build(count, (from, to, builder) -> {
            for (int i = from; i < to; i++) {
                builder.set(i % FEATURES, i + 1);
                builder.endRow();
            }
        });
        assertThat(rows.count()).isEqualTo(count);
        Row row = rows.view();
        Random random = new Random(count);
        for (int step = 0, i = 0; step < count; step++) {
            i = random.nextInt(20) == 0 ? random.nextInt(count) : Math.floorMod(i + random.nextInt(-1, 5), count);
            assertThat(new double[] {row.at(i).entries(), row.index(0), row.value(0)})
                    .containsExactly(1, i % FEATURES, i + 1);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 8191, 8192, 50_001})
    void aPassVisitsEachRowThatIsLeftOnce(int count) {
        byte[] signs = new byte[count];
        Arrays.fill(signs, (byte) 1);
        RowSweep sweep = new RowSweep(Problem.of(Rows.of(new double[count][1]), signs));
        int[] visits = new int[count];
        sweep.select(i -> true);
        for (int pass = 0; pass < 3; pass++) {
            sweep.pass(i -> ++visits[i] <= i % 3);
        }
        assertThat(visits)
                .isEqualTo(IntStream.range(0, count).map(i -> i % 3 + 1).toArray());
    }

    @Test
    void putsEntriesInOrder() {
        RowsBuilder builder = new RowsBuilder(100);
        builder.set(70, 0.1);
        builder.set(3, 2);
        builder.endRow();
        Row row = builder.build().view().at(0);
        assertThat(new double[] {row.index(0), row.value(0), row.index(1), row.value(1)})
                .containsExactly(3, 2, 70, 0.1);
    }

    @Test
    void saysWhenTheScratchFolderIsUnusable() throws Exception {
        RowsBuilder builder = new RowsBuilder(1, Files.createFile(scratch.resolve("a-file")), 0);
        builder.add(new double[] {1});
        assertThatThrownBy(builder::build).isInstanceOf(UncheckedIOException.class);
    }

    @Test
    void sumsDoNotDependOnTheNumberOfThreads() throws Exception {
        Random random = new Random(2);
        double[][] given = new double[40_000][];
        Arrays.setAll(given, i -> random.doubles(50).toArray());
        byte[] signs = new byte[given.length];
        Arrays.fill(signs, (byte) 1);
        Problem problem = Problem.of(Rows.of(given), signs);
        double[] alpha = random.doubles(given.length).toArray();
        double[] expected = problem.combination(alpha);
        for (int threads : new int[] {1, 5}) {
            ForkJoinPool pool = new ForkJoinPool(threads);
            try {
                assertThat(pool.submit(() -> problem.combination(alpha)).get()).isEqualTo(expected);
            } finally {
                pool.shutdown();
            }
        }
    }
}
