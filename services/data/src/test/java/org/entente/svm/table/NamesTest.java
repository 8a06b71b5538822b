package org.entente.svm.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamesTest {
    @ParameterizedTest
    @CsvSource({
        "' Male ', MALE",
        "Zu\u0308rich, ZÜRICH",
        "Straße, STRASSE",
        "New\u00A0 York, new york",
        "ｍale, male",
        "1, +1.0",
        "1e3, 1000",
        "-0, 0",
        "yes, TRUE",
        "no, 0",
        "<=50K., <=50K"
    })
    void spellingsOfOneNameShareAKey(String one, String other) {
        assertThat(Names.key(one)).isEqualTo(Names.key(other));
    }

    @ParameterizedTest
    @CsvSource({"y, t", "y, 1", "F, no", "1d, 1", "0x10, 16", "-1, 1", "resume, résumé", "0.1, 0.10000000000000002"})
    void otherNamesDoNot(String one, String other) {
        assertThat(Names.key(one)).isNotEqualTo(Names.key(other));
    }

    @Test
    void numbersSortByValueAndBeforeWords() {
        assertThat(Stream.of("b", "10", "A", "9", "-1").sorted(Names.ORDER)).containsExactly("-1", "9", "10", "A", "b");
    }

    @Test
    void lettersMeanTrueAndFalseOnlyWhereAllLevelsDo() {
        Levels booleans = Levels.union(List.of("yes", "N", "no", "Y"));

        assertThat(booleans.names()).containsExactly("N", "Y");
        assertThat(booleans.indexOf("true")).isEqualTo(1);
        assertThat(Levels.union(List.of("y", "t", "n", "f", "g")).names()).hasSize(5);
        assertThat(Levels.union(List.of("Y", "N", "T", "F")).names()).hasSize(2);
        assertThat(Levels.union(List.of("T", "F", "N")).indexOf("n")).isEqualTo(1);
    }
}
