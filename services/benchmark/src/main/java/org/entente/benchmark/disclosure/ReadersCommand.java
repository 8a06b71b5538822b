package org.entente.benchmark.disclosure;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.entente.benchmark.Benchmark;
import org.entente.benchmark.disclosure.RecordedSession.Conditions;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.internal.hinge.Defence;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "readers", description = "Tries to read other sites' rows from what each member of a session sees.")
public final class ReadersCommand implements Benchmark, Runnable {

    enum Part {
        KNOWN,
        DEFENCES,
        SMALL,
        LOPSIDED,
        SPECS,
        REGRESSIONS
    }

    @Parameters(paramLabel = "PART", description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
    private Set<Part> parts = EnumSet.allOf(Part.class);

    @Option(names = "--seeds", description = "Sessions for each known case, and draws for each regression. Default: 5.")
    private int seeds = 5;

    @Option(
            names = "--federations",
            description = "How many small ones to draw; half as many are lopsided. Default: 40.")
    private int federations = 40;

    @Option(names = "--only", paramLabel = "TEXT", description = "Only the cases with this in their names.")
    private String only = "";

    @Override
    public void run() {
        System.out.println(
                "Distinct rows of other sites, from any seat. In brackets: the same among the control's rows.");
        System.out.println(
                "| case | sums | rounds | exact | one | lattice | line | confirmed | close | near | nearest |");
        System.out.println("|---|---|---|---|---|---|---|---|---|---|---|");
        for (Part part : parts) {
            cohorts(part).stream()
                    .filter(cohort -> cohort.name().contains(only))
                    .forEach(cohort -> measure(part, cohort));
        }
    }

    private List<Cohort> cohorts(Part part) {
        return switch (part) {
            case KNOWN, DEFENCES -> Cohorts.known();
            case SMALL -> Cohorts.small(federations);
            case LOPSIDED -> Cohorts.lopsided(federations / 2);
            case SPECS -> Cohorts.otherSpecs();
            case REGRESSIONS -> Cohorts.regressions(seeds);
        };
    }

    private void measure(Part part, Cohort cohort) {
        if (part == Part.KNOWN) {
            print(cohort, "release 1", List.of(Conditions.RELEASE_1));
            print(cohort, "version 1", List.of(Conditions.WITH_OLD_MEMBER));
            print(
                    cohort,
                    "version 2",
                    LongStream.rangeClosed(1, seeds).mapToObj(Conditions::today).toList());
        } else if (part == Part.DEFENCES) {
            for (Defence off : Defence.values()) {
                print(cohort, "without " + off, List.of(Conditions.today(1).without(off)));
            }
        } else {
            print(cohort, "version 2", List.of(Conditions.today(1)));
        }
    }

    private static void print(Cohort cohort, String sums, List<Conditions> sessions) {
        String figures;
        try {
            figures = figures(sessions.stream()
                    .map(each -> Judge.of(cohort, each))
                    .reduce(Judge.Verdict::and)
                    .orElseThrow());
        } catch (SessionFailure refused) {
            figures = refused.getMessage();
        }
        System.out.println("| " + cohort.name() + " | " + sums + " | " + figures + " |");
    }

    private static String figures(Judge.Verdict verdict) {
        StringBuilder text = new StringBuilder().append(verdict.rounds());
        for (Function<Findings, Set<Integer>> rows : List.<Function<Findings, Set<Integer>>>of(
                Findings::exact,
                Findings::one,
                Findings::lattice,
                Findings::line,
                Findings::confirmed,
                Findings::close,
                Findings::near)) {
            text.append(" | " + rows.apply(verdict.rows()).size() + " ("
                    + rows.apply(verdict.control()).size() + ")");
        }
        return text
                + String.format(
                        Locale.ROOT,
                        " | %.3f (%.3f)",
                        verdict.rows().nearest(),
                        verdict.control().nearest());
    }
}
