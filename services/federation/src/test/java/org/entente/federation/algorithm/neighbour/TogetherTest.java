package org.entente.federation.algorithm.neighbour;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.entente.federation.flow.BadMessage;
import org.entente.federation.flow.Flow;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TogetherTest {

    @ParameterizedTest
    @ValueSource(strings = {"", "00000000", "ffffffff00000000", "7fffffff00000000", "000000000000000000"})
    void aMessageThatIsNotTwoWholePartsIsBlamedOnItsSender(String hex) {
        Flow<?> part = Flow.exchangeBytes(Map.of(), Set.of(1));
        Flow.Exchange<?> both = (Flow.Exchange<?>) Together.all(List.of(part, part));

        assertThatThrownBy(() -> both.next().apply(Map.of(1, HexFormat.of().parseHex(hex))))
                .isInstanceOf(BadMessage.class)
                .extracting("sender")
                .isEqualTo(1);
    }
}
