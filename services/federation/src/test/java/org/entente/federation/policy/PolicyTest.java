package org.entente.federation.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entente.federation.flow.Topic;
import org.entente.federation.memory.Lockstep;
import org.entente.federation.plan.Generated;
import org.entente.federation.plan.Rehearsal;
import org.entente.federation.policy.DisclosureStatement.Disclosed;
import org.entente.svm.encode.Feature;
import org.entente.svm.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

class PolicyTest {
    private static final int WIDTH = 20;
    private static final List<Table> SITES = Generated.sites(3, 60, "x,z,y", Generated::clouds);

    private static Policy policy(String rules) {
        JsonMapper json = JsonMapper.shared();
        ObjectNode tree = json.valueToTree(Policy.DEFAULT);
        tree.setAll((ObjectNode) json.readTree("{" + rules.replace('\'', '"') + "}"));
        return json.treeToValue(tree, Policy.class);
    }

    private static Rehearsal session(String fields) {
        return new Rehearsal("'label': 'y', " + fields, SITES);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'algorithms': ['admm'] | 'C': 1                                             | algorithms
            'minMembers': 4        | 'C': 1                                             | min-members
            'minRows': 61          | 'C': 1                                             | min-rows
            'requirePrivacy': true | 'C': 1                                             | require-privacy
            'maxEpsilon': 1        | 'privacy': {'epsilon': 2, 'delta': 1e-6}           | max-epsilon
            'minRows': 10          | 'algorithm': 'douglas-rachford', 'lossBudget': 99  | allow-row-level
            'minRows': 10          | 'algorithm': 'subgradient', 'batchSize': 9         | allow-row-level
            'minRows': 10          | 'algorithm': 'random-projection', 'batchSize': 1   | allow-row-level
            'minRows': 10          | 'overlap': 'z'                                     | allow-row-level
            """)
    void eachSiteRefusesByItsOwnRuleHoweverLaxTheOthersAre(String rules, String fields, String rule) {
        for (int site = 0; site < SITES.size(); site++) {
            assertThatThrownBy(session(fields).policy(site, policy(rules))::run)
                    .hasMessageStartingWith("site-" + (site + 1))
                    .hasMessageContaining("rule " + rule);
        }
    }

    @Test
    void tenRowsAStepAreNotRowLevel() {
        assertThat(Policy.DEFAULT.refusal("a", Rehearsal.spec("'algorithm': 'subgradient', 'batchSize': 10", 3)))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"'minRows': 9", "'minLevelRows': 2", "'minRowsPerFeature': 9", "'minEffectiveRows': 4"})
    void aThresholdCannotBeLowered(String rules) {
        assertThatThrownBy(() -> policy(rules)).hasRootCauseInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void aDatasetsRulesOnlyTightenTheSites() {
        Policy site = policy("'minRows': 50, 'maxEpsilon': 2, 'algorithms': ['auto', 'admm']");
        Policy dataset = policy("'allowRowLevel': true, 'maxEpsilon': 1, 'algorithms': ['auto', 'pdmm']");
        assertThat(site.and(dataset)).isEqualTo(policy("'minRows': 50, 'maxEpsilon': 1, 'algorithms': ['auto']"));
    }

    @Test
    void aSiteNamesOnlyTheLevelsThatItsOwnRuleAllows() {
        var tables = Generated.sites(
                2, 40, "ward,y", (site, row, random) -> new Object[] {row < 4 ? "w" + site : "main", row % 2});
        var model = new Rehearsal("'label': 'y'", tables)
                .policy(1, policy("'minLevelRows': 5"))
                .run()
                .model();
        assertThat(model.encoding().features())
                .containsExactly(new Feature.Level("ward", "main"), new Feature.Level("ward", "w0"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"'fullMatrices': false", "'minRowsPerFeature': 1000"})
    void oneSitesRuleOnMatricesBindsAll(String rules) {
        int pairs = WIDTH * (WIDTH - 1) / 2;
        assertThat(matrixEntries(Policy.DEFAULT)).isGreaterThan(pairs);
        assertThat(matrixEntries(policy(rules))).isLessThan(pairs);
    }

    private static int matrixEntries(Policy third) {
        List<Integer> lengths = new ArrayList<>();
        String header = IntStream.range(0, WIDTH).mapToObj(j -> "x" + j + ",").collect(Collectors.joining()) + "y";
        var tables = Generated.sites(
                3,
                100,
                header,
                (site, row, random) -> IntStream.rangeClosed(0, WIDTH)
                        .mapToObj(j -> j < WIDTH ? random.nextGaussian() : row % 2)
                        .toArray());
        Rehearsal session = new Rehearsal("'label': 'y', 'maxRounds': 3", tables).policy(2, third);
        session.observer = new Lockstep.Observer() {
            @Override
            public void summed(Topic topic, double[][] totals) {
                if (topic == Topic.MATRIX) {
                    List.of(totals).forEach(total -> lengths.add(total.length));
                }
            }
        };
        session.run();
        return lengths.stream().max(Integer::compare).orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'holdout': 0.2",
                "'probability': true",
                "'C': [0.1, 1]",
                "'algorithm': 'admm'",
                "'algorithm': 'mom-dsvm'",
                "'algorithm': 'pdmm'",
                "'algorithm': 'subgradient'",
                "'algorithm': 'random-projection'",
                "'algorithm': 'douglas-rachford', 'lossBudget': 150",
                "'privacy': {'epsilon': 50, 'delta': 1e-6}"
            })
    void theStatementListsEverySumAndVectorThatIsThenSent(String fields) {
        Set<Topic> sent = EnumSet.noneOf(Topic.class);
        Rehearsal session = session("'maxRounds': 30, " + fields);
        session.observer = new Lockstep.Observer() {
            @Override
            public void summed(Topic topic, double[][] totals) {
                sent.add(topic);
            }

            @Override
            public void sent(int from, int to, byte[] message) {
                sent.add(Topic.NEIGHBOUR);
            }
        };
        session.run();
        assertThat(DisclosureStatement.of("site-1", session.spec, Policy.LAXEST).items())
                .extracting(Disclosed::topic)
                .containsAll(sent);
    }

    @Test
    void theStatementNamesNeighboursAndPromisesThemNothing() {
        var statement = DisclosureStatement.of(
                "site-1", Rehearsal.spec("'algorithm': 'pdmm', 'topology': {'type': 'ring'}", 5), Policy.DEFAULT);
        assertThat(statement.guarantee()).startsWith("None");
        assertThat(statement.items())
                .filteredOn(item -> item.topic() == Topic.NEIGHBOUR)
                .flatExtracting(Disclosed::recipients)
                .containsExactly("site-2", "site-5");
    }
}
