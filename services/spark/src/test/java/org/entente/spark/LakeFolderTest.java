package org.entente.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.SparkSession;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.rows.CountPass;
import org.entente.federation.rows.LocalRows;
import org.entente.federation.rows.Pass;
import org.entente.federation.rows.SiteRows;
import org.entente.federation.rows.TableBlock;
import org.entente.participant.dataset.Datasets;
import org.entente.participant.dataset.Lakes;
import org.entente.participant.dataset.lake.FederationNames;
import org.entente.participant.dataset.lake.LakeEngine;
import org.entente.participant.dataset.lake.LakeRows;
import org.entente.participant.dataset.lake.LakeSnapshot;
import org.entente.participant.dataset.lake.PassObserver;
import org.entente.participant.dataset.lake.PassProgress;
import org.entente.participant.demo.LocalParticipant;
import org.entente.participant.demo.OperatorClient;
import org.entente.svm.read.TableReader;
import org.entente.svm.table.Column;
import org.entente.svm.table.Column.Content;
import org.entente.svm.table.Cursor;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Folders become datasets that hold just what an upload would. Spark runs in this process. */
@Timeout(300)
class LakeFolderTest {

    @TempDir
    static Path folder;

    private static Path root;
    private static LocalParticipant bank;
    private static OperatorClient api;

    @BeforeAll
    static void start() throws IOException {
        root = Files.createDirectory(folder.resolve("lake"));
        bank = LocalParticipant.start(
                "bank",
                folder.resolve("bank"),
                "entente.spark.master=local[2]",
                "entente.spark.part-size=4KB",
                "entente.datasets.lakes.main.root=" + root,
                "spark.task.maxFailures=7",
                "spark.sql.warehouse.dir=" + folder.resolve("warehouse"));
        api = bank.client();
        await().atMost(Duration.ofMinutes(2))
                .until(() -> bank.bean(SparkCluster.class).context() != null);
    }

    @AfterAll
    static void stop() {
        bank.close();
    }

    /** Lists every cell, which no pass of the product may do. */
    private record AllCells() implements Pass<TableBlock, List<String>> {
        @Override
        public List<String> over(TableBlock block) {
            List<String> rows = new ArrayList<>();
            Cursor cells = block.table().cursor(block.from());
            for (int row = 0; row < block.size() && cells.next(); row++) {
                rows.add(block.firstRow()
                        + row
                        + IntStream.range(0, block.table().columns().size())
                                .mapToObj(c -> "|" + cells.text(c) + "=" + cells.number(c))
                                .collect(Collectors.joining()));
            }
            return rows;
        }

        @Override
        public List<String> merge(List<String> earlier, List<String> later) {
            earlier.addAll(later);
            return earlier;
        }
    }

    private record Failing() implements CountPass<TableBlock> {
        @Override
        public long[] over(TableBlock block) {
            throw new SessionFailure(SessionFailure.Cause.INFEASIBLE, "As it was thrown.");
        }
    }

    private static SiteRows rowsOf(String dataset) {
        return bank.bean(Lakes.class)
                .inspect(bank.bean(Datasets.class).current(dataset), new FederationNames(Map.of(), "label", Map.of()));
    }

    private static Path write(String name, String text) throws IOException {
        Path file = root.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    private static void assertSameAsUpload(String dataset, Path file) {
        var uploaded = new LocalRows(TableReader.read(file));
        assertThat(rowsOf(dataset).shape()).isEqualTo(uploaded.shape());
        assertThat(rowsOf(dataset).run(new AllCells())).isEqualTo(uploaded.run(new AllCells()));
    }

    @Test
    void aMessyFileThatIsCutIntoManyPartsHoldsWhatItsUploadDoes() throws IOException {
        var random = new SplittableRandom(1);
        var text = new StringBuilder("\uFEFFrow;area;amount;\"kind; of\";opened;late\r\n");
        for (int row = 0; row < 4000; row++) {
            String area = row < 3000 ? "1" + random.nextInt(10, 20) : "0" + random.nextInt(10, 20);
            String amount = row % 17 == 0 ? "NA" : random.nextInt(900) + "," + random.nextInt(10, 99);
            String kind = List.of("car", "\"two\nlines\"", "pipe", "\"say \"\"a;\nb\"\"\"", "none")
                    .get(random.nextInt(5));
            text.append("%d;%s;%s;%s;2024-01-%02d;%s\r\n"
                    .formatted(row, area, amount, kind, 1 + row % 28, row < 2000 ? "" : row % 2 == 0 ? "yes" : "no"));
        }
        Path file = write("messy/export.csv", text.toString());

        JsonNode dataset = Sessions.putLake(api, "messy", "csv");

        assertThat(bank.bean(Datasets.class).current("messy").lake().parts()).hasSizeGreaterThan(OrderedMerge.FAN_IN);
        assertThat(dataset.at("/lake/rows").asLong()).isEqualTo(4000);
        assertThat(rowsOf("messy").shape().columns())
                .map(Column::content)
                .contains(Content.IDENTIFIER, Content.CODES, Content.DATES, Content.BOOLEANS);
        assertSameAsUpload("messy", file);
        assertThat(rowsOf("messy").untyped().run(new AllCells()))
                .isEqualTo(new LocalRows(TableReader.read(file)).untyped().run(new AllCells()));
    }

    @Test
    void aParquetFileIsCutBetweenItsRowGroups() throws IOException {

        SparkSession.builder()
                .getOrCreate()
                .range(0, 3000, 1, 1)
                .selectExpr("id", "sin(id) AS x", "IF(id % 7 = 0, NULL, concat('k', id % 3)) AS kind")
                .write()
                .option("parquet.block.size", 2000)
                .parquet(root.resolve("typed").toString());

        Sessions.putLake(api, "typed", "parquet");

        LakeSnapshot lake = bank.bean(Datasets.class).current("typed").lake();
        assertThat(lake.parts()).hasSizeGreaterThan(2);
        assertSameAsUpload(
                "typed", root.resolve("typed").resolve(lake.files().get(0).name()));
    }

    @Test
    void filesMayOrderTheirColumnsDifferentlyAndLieInSubfolders() throws IOException {
        write("nested/year=1/a.csv", "x,kind\n1.5,red\n2.5,blue\n");
        write("nested/year=2/b.csv", "Kind,x\nred,\nblue,7.5\n");
        write("nested/_temporary/c.csv", "other\n1\n");
        write("nested/README.md", "Loans");

        JsonNode dataset = Sessions.putLake(api, "nested", "csv");

        assertThat(dataset.path("warnings").toString()).contains("README.md", "makes no column");
        assertSameAsUpload("nested", write("pooled.csv", "x,kind\n1.5,red\n2.5,blue\n,red\n7.5,blue\n"));
    }

    @Test
    void filesThatDoNotFitAreRefusedByName() throws IOException {
        write("odd/a.csv", "x,y\n1,2\n3,4\n");
        write("odd/b.csv", "x,z\n1,2\n3,4\n");
        assertThatThrownBy(() -> Sessions.putLake(api, "odd", "csv")).hasMessageContainingAll("b.csv", "'y'");
        write("odd/b.csv", "x,y\n1,low\n3,high\n");
        assertThatThrownBy(() -> Sessions.putLake(api, "odd", "csv")).hasMessageContainingAll("b.csv", "text=y");
        assertThatThrownBy(() -> Sessions.putLake(api, "odd", "parquet")).hasMessageContainingAll(".csv", "damaged");
        assertThatThrownBy(() -> api.get("/datasets/odd")).hasMessageContaining("no dataset");
    }

    @Test
    void aRequestCannotLeaveTheRoot() throws IOException {
        Path outside = Files.createDirectory(folder.resolve("outside"));
        Path file = Files.writeString(outside.resolve("a.csv"), "x\n1\n");
        Files.createSymbolicLink(root.resolve("linked"), outside);
        Files.createSymbolicLink(
                Files.createDirectory(root.resolve("holds-link")).resolve("a.csv"), file);

        for (String path : List.of(
                "../outside",
                "holds-link/../../outside",
                outside.toString(),
                outside.toUri().toString(),
                "linked",
                "holds-link")) {
            assertThatThrownBy(
                            () -> api.put("/datasets/out/lake", Map.of("lake", "main", "path", path, "format", "csv")))
                    .as(path)
                    .hasMessageContaining("the lake's root");
        }
        assertThatThrownBy(() -> Sessions.putLake(api, "absent", "csv")).hasMessageContaining("no folder 'absent'");
        assertThatThrownBy(() -> api.put("/datasets/out/lake", Map.of("lake", "other", "path", "", "format", "csv")))
                .hasMessageContaining("[main]");
    }

    @Test
    void aFailureInATaskArrivesAsItselfAndSettingsPassThrough() throws IOException {
        write("small/a.csv", "x\n1\n2\n");
        Sessions.putLake(api, "small", "csv");

        assertThatThrownBy(() -> rowsOf("small").run(new Failing()))
                .isInstanceOf(SessionFailure.class)
                .hasMessage("As it was thrown.");
        assertThat(bank.bean(SparkCluster.class).context().getConf().get("spark.task.maxFailures"))
                .isEqualTo("7");
        assertThatThrownBy(() -> api.post("/datasets/small/rows", "x\n3\n")).hasMessageContaining("lies in a lake");
    }

    /** Runs until its task is interrupted. */
    private record Endless() implements CountPass<TableBlock> {
        @Override
        public long[] over(TableBlock block) {
            while (!TaskContext.get().isInterrupted()) {
                LockSupport.parkNanos(10_000_000);
            }
            return new long[0];
        }
    }

    @Test
    void aLongPassShowsItsProgressAndStopsWhenItsRowsAreClosed() throws IOException {
        write("long/a.csv", "x\n1\n2\n");
        Sessions.putLake(api, "long", "csv");
        List<PassProgress> seen = new CopyOnWriteArrayList<>();
        LakeRows rows = bank.bean(LakeEngine.class)
                .open(
                        bank.bean(Datasets.class).current("long").lake(),
                        new FederationNames(Map.of(), "label", Map.of()),
                        new PassObserver() {
                            @Override
                            public void progress(PassProgress progress) {
                                seen.add(progress);
                            }

                            @Override
                            public void waiting(String cause) {}
                        });
        var jobs = bank.bean(SparkCluster.class).context().statusTracker();

        var pass = CompletableFuture.supplyAsync(() -> rows.run(new Endless()));
        await().until(() -> seen.contains(new PassProgress(1, 0, 1)) && jobs.getActiveJobIds().length == 1);
        rows.close();

        assertThatThrownBy(pass::join).hasCauseInstanceOf(SessionFailure.class);
        await().until(() -> jobs.getActiveJobIds().length == 0);
    }
}
