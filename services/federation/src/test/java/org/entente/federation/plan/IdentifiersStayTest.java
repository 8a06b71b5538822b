package org.entente.federation.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.entente.federation.plan.Generated.near;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.entente.federation.member.Member;
import org.entente.federation.member.MemberSite;
import org.entente.federation.memory.Lockstep;
import org.entente.federation.policy.Policy;
import org.entente.federation.rows.LocalRows;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.Graph;
import org.entente.svm.encode.Feature;
import org.entente.svm.read.TableReader;
import org.entente.svm.table.Table;
import org.entente.svm.table.TableBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No patient's number or name is sent or kept in a model, whatever its column is called. */
class IdentifiersStayTest {
    private static final List<IntFunction<Object>> SPELLINGS = List.of(
            patient -> "Qq" + (char) ('a' + patient % 26) + (char) ('a' + patient / 26) + " Doe",
            patient -> "Qq" + (100 + patient),
            patient -> 7_000_000 + 7 * patient);

    enum Layout {
        SORTED,
        SHUFFLED_AT_EACH_SITE,
        ROWS_AT_ANY_SITE
    }

    private final StringBuilder sent = new StringBuilder();

    @ParameterizedTest(name = "{0} patients of {1} rows at {2} sites, in column {3}")
    @CsvSource({"25, 4, 1, k", "25, 4, 3, k", "25, 4, 5, k", "25, 4, 3, patient_name", "80, 400, 5, k"})
    void noIdentifierIsSentOrKept(int patients, int visits, int sites, String column) {
        for (Layout layout : Layout.values()) {
            for (IntFunction<Object> spelling : SPELLINGS) {
                Trained trained = train(tables(patients, visits, sites, column, layout, spelling), Set.of());
                assertThat(trained.model().encoding().features())
                        .as("%s, %s", layout, spelling.apply(0))
                        .extracting(Feature::column)
                        .containsExactly("x");
                assertThat(sent).doesNotContain("Qq", "7000");
            }
        }
    }

    @Test
    void sitesOfThreeOrFourPatientsCountThemTogether() {
        train(tables(25, 4, 8, "k", Layout.SHUFFLED_AT_EACH_SITE, SPELLINGS.get(0)), Set.of());
        assertThat(sent).doesNotContain("Qq");

        List<Table> design =
                Generated.sites(4, 16, "size,y", (site, row, random) -> new Object[] {"size " + row / 4, row % 2});
        assertThat(train(design, Set.of()).model().encoding().features()).hasSize(4);
    }

    @Test
    void aSiteCanReleaseTheColumn() {
        train(tables(25, 4, 3, "k", Layout.SORTED, SPELLINGS.get(0)), Set.of("k"));
        assertThat(sent).contains("Qqaa Doe");
    }

    @Test
    void categoriesStayFeaturesAlsoBesideASmallSite() {
        Generated.RowMaker rows = (site, row, random) -> new Object[] {
            "job " + random.nextInt(30), "month " + row / 50, 100_000 + 1000 * random.nextInt(40), row % 2
        };
        String header = "job,month,salary,y";
        Trained trained = train(
                List.of(
                        Generated.table(0, 600, header, rows),
                        Generated.table(1, 600, header, rows),
                        Generated.table(2, 30, header, rows)),
                Set.of());
        assertThat(trained.model().encoding().features()).hasSize(30 + 12 + 1);
    }

    @Test
    void adultsCountriesAreStillFeatures(@TempDir Path folder) throws IOException {
        Path adult = Path.of(System.getProperty("entente.data", ""), "raw", "adult.data.gz");
        assumeTrue(Files.exists(adult), "The public data sets are absent");
        List<String> lines;
        try (InputStream in = new GZIPInputStream(Files.newInputStream(adult))) {
            lines = new String(in.readAllBytes(), UTF_8).lines().toList();
        }
        List<Table> tables = new ArrayList<>();
        for (List<String> part : List.of(lines.subList(0, 40), lines.subList(40, 340), lines.subList(340, 6000))) {
            String header = "age,work,fnlwgt,school,years,marital,job,relation,race,sex,gain,loss,hours,country,y\n";
            tables.add(TableReader.read(
                    Files.writeString(folder.resolve(part.size() + ".csv"), header + String.join("\n", part))));
        }
        Trained trained = train(tables, Set.of());
        assertThat(trained.model().encoding().features())
                .contains(new Feature.Level("country", "Mexico"), new Feature.Level("job", "Sales"));
        assertThat(trained.warnings()).noneMatch(warning -> warning.startsWith("Column"));
    }

    private Trained train(List<Table> tables, Set<String> released) {
        SessionSpec spec = Rehearsal.spec("'label': 'y', 'maxRounds': 1", tables.size());
        return new Lockstep(Graph.complete(tables.size()), 1)
                .run(seat -> {
                    var site = new MemberSite(
                            new LocalRows(tables.get(seat.self())),
                            Policy.DEFAULT,
                            released,
                            false,
                            Rehearsal.seeded(seat.self()),
                            report -> {});
                    return FlowTap.of(Plan.run(new Member(spec, seat, site), () -> null), this::note);
                })
                .get(0);
    }

    private synchronized void note(byte[] message) {
        sent.append(new String(message, UTF_8));
    }

    private static List<Table> tables(
            int patients, int visits, int sites, String column, Layout layout, IntFunction<Object> spelling) {
        Random random = new Random(patients + sites);
        List<List<Integer>> bySite = IntStream.range(0, sites)
                .<List<Integer>>mapToObj(site -> new ArrayList<>())
                .toList();
        for (int row = 0; row < patients * visits; row++) {
            bySite.get(layout == Layout.ROWS_AT_ANY_SITE ? random.nextInt(sites) : row / visits % sites)
                    .add(row / visits);
        }
        return bySite.stream()
                .map(rows -> {
                    if (layout != Layout.SORTED) {
                        Collections.shuffle(rows, random);
                    }
                    TableBuilder table = new TableBuilder(column, "x", "y");
                    rows.forEach(patient -> table.row(spelling.apply(patient), near(patient % 2, random), patient % 2));
                    return table.build();
                })
                .toList();
    }
}
