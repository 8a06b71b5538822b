package org.entente.benchmark.disclosure;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** The federations that the readers are tried on. */
final class Cohorts {
    private static final int ISLAND = 1;
    private static final int FEWEST_ROWS = 10;
    private static final int MOST_ROWS = 300;

    private Cohorts() {}

    static Cohort wdbc() {
        return Population.wdbc().draw(1, 160, 160, 160);
    }

    static Cohort heartWithSmallSite() {
        return Population.cleveland().draw(1, 240, 10);
    }

    static Cohort penguins() {
        return Population.penguins().splitBy(ISLAND);
    }

    static Cohort unevenAdult() {
        return Population.adult().draw(1, 6000, 250, 250);
    }

    /** Just large enough for full matrices, with many levels that few rows have. */
    static Cohort middlingAdult() {
        return Population.adult().draw(1, 1000, 250, 250);
    }

    /** Those from which release 1 is known to give rows away. */
    static List<Cohort> known() {
        return List.of(wdbc(), heartWithSmallSite(), penguins(), unevenAdult());
    }

    /** Federations of 2 to 5 members with 10 to 300 rows each, small sites being as likely as large ones. */
    static List<Cohort> small(int count) {
        List<Population> populations =
                List.of(Population.wdbc(), Population.heart(), Population.penguins(), Population.adult());
        Random random = new Random(1);
        List<Cohort> cohorts = new ArrayList<>();
        while (cohorts.size() < count) {
            Population population = populations.get(cohorts.size() % populations.size());
            int[] sizes = random.doubles(2 + random.nextInt(4))
                    .mapToInt(share -> (int) (FEWEST_ROWS * Math.pow((double) MOST_ROWS / FEWEST_ROWS, share)))
                    .toArray();
            // The control is as large as the federation, so that the two counts can be compared.
            if (2 * IntStream.of(sizes).sum() <= population.lines().size()) {
                cohorts.add(population.draw(cohorts.size(), sizes));
            }
        }
        return cohorts;
    }

    /** Two members, of which one is so small that the model may rest on just one of its rows. */
    static List<Cohort> lopsided(int count) {
        List<Population> populations = List.of(Population.wdbc(), Population.penguins());
        return IntStream.range(0, count)
                .mapToObj(seed -> populations.get(seed % 2).draw(seed, 160, FEWEST_ROWS))
                .toList();
    }

    /** Specs that send more than the default does, or other sums. */
    static List<Cohort> otherSpecs() {
        Cohort wdbc = wdbc();
        Cohort penguins = penguins();
        Cohort heart = heartWithSmallSite();
        Cohort adult = middlingAdult();
        return List.of(
                penguins.with("'algorithm': 'admm'"),
                heart.with("'algorithm': 'admm'"),
                penguins.with("'algorithm': 'pdmm'"),
                penguins.with("'algorithm': 'mom-dsvm'"),
                Population.cleveland().draw(1, 150, 60).with("'C': [0.1, 1]"),
                adult,
                adult.with("'C': [0.1, 1]"),
                adult.with("'validation': 'leave-one-site-out'"),
                wdbc.with("'lossBudget': 20"),
                heart.with("'lossBudget': 95"),
                wdbc.with("'tolerance': 1e-6"),
                penguins.with("'tolerance': 1e-4"),
                penguins.with("'tolerance': 1e-6, 'maxRounds': 500"),
                heart.with("'tolerance': 1e-6"),
                wdbc.with("'C': 100"),
                lopsided(1).get(0).with("'tolerance': 0.02"),
                Population.ofSites("usps", "'label': 'digit', 'positiveLabels': ['3'], 'scaling': 'none'", "cases/usps")
                        .draw(1, 450, 450),
                wdbc.with("'kernel': {'type': 'rbf'}"),
                Population.wdbc().draw(1, 410, 100).with("'kernel': {'type': 'rbf'}"));
    }

    /** Each regression with little more than the 3 rows a coefficient that it needs outside the largest member. */
    static List<Cohort> regressions(int draws) {
        String columns = "'columns': ['age', 'weight', 'years', 'hours', 'race', 'sex', 'relation']";
        Population adult = Population.adult();
        Population logistic =
                adult.specified("logistic, adult", "'analysis': 'logistic', 'label': 'income', " + columns);
        String others = columns.replace("'years', ", "");
        Population linear = adult.specified("linear, adult", "'analysis': 'linear', 'label': 'years', " + others);
        Population poisson = adult.specified("poisson, adult", "'analysis': 'poisson', 'label': 'years', " + others);
        Population heart =
                Population.cleveland().specified("logistic, heart", "'analysis': 'logistic', 'label': 'disease'");
        Population cox = Population.ofSites(
                "cox, breast", "'analysis': 'cox', 'label': 'status', 'time': 'time'", "regression/breast");
        return IntStream.range(0, draws)
                .boxed()
                .flatMap(seed -> List.of(
                        logistic.draw(seed, 600, 60),
                        heart.draw(seed, 150, 45),
                        linear.draw(seed, 600, 60),
                        poisson.draw(seed, 600, 60),
                        cox.draw(seed, 300, 35))
                        .stream())
                .toList();
    }
}
