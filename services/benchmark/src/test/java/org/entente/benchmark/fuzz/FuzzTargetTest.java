package org.entente.benchmark.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FuzzTargetTest {
    /** A fuzzer whose seeds were all refused at the door would run for its minutes and find nothing. */
    @ParameterizedTest
    @EnumSource
    void everyParserAcceptsItsFirstSeedAndSurvivesTheOthers(FuzzTarget target) throws Exception {
        for (Parser parser : target.parsers()) {
            List<byte[]> seeds = parser.seeds().call();
            for (byte[] seed : seeds) {
                parser.accepts(seed);
            }
            assertThatCode(() -> parser.reader().read(seeds.get(0)))
                    .as(parser.name())
                    .doesNotThrowAnyException();
        }
    }

    @Test
    void onlyTheStatedRefusalIsNoFinding() throws Exception {
        var parser = new Parser(
                "digits", input -> Integer.parseInt("x".substring(input[0])), List::of, NumberFormatException.class);

        assertThat(parser.accepts(new byte[] {0})).isFalse();
        assertThatThrownBy(() -> parser.accepts(new byte[] {2})).isInstanceOf(IndexOutOfBoundsException.class);
    }
}
