package org.entente.participant;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.context.annotation.AnnotatedBeanDefinitionReader;
import org.springframework.context.annotation.ConfigurationClassPostProcessor;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** Against the product's real property classes. A name in capitals is a variable of the environment. */
class PropertySpellingCheckTest {
    private static DefaultListableBeanFactory beans;

    @ConfigurationPropertiesScan
    static final class AllProperties {}

    @BeforeAll
    static void findThePropertyClasses() {
        beans = new DefaultListableBeanFactory();
        new AnnotatedBeanDefinitionReader(beans).register(AllProperties.class);
        new ConfigurationClassPostProcessor().postProcessBeanDefinitionRegistry(beans);
    }

    @ParameterizedTest
    @CsvSource({
        "entente.polcy.require-privacy, entente.policy.require-privacy",
        "entente.policy.require-privcy, entente.policy.require-privacy",
        "entente.policy.requirePrivcy, entente.policy.require-privacy",
        "entente.policy.require.privacy, entente.policy.require-privacy",
        "entente.require-privacy, entente.policy.require-privacy",
        "entente.policies.min-rows, entente.policy.min-rows",
        "entnte.policy.min-rows, entente.policy.min-rows",
        "entente.polcy.algorithms[0], entente.policy.algorithms",
        "entente.nmae, entente.name",
        "entente.peer.prot, entente.peer.port",
        "entente.peers[2].fingerprnt, entente.peers[2].fingerprint",
        "entente.datasets.connections.ward.pasword, entente.datasets.connections.ward.password",
        "ENTENTE_REQUIRE_PRIVACY, entente.policy.require-privacy",
        "ENTENTE_POLCY_REQUIRE_PRIVACY, entente.policy.require-privacy",
        "ENTENTE_POLICY_MIN_LEVELROWS, entente.policy.min-level-rows"
    })
    void aNearMissStopsTheStartAndNamesTheSpelling(String typed, String meant) {
        assertThatThrownBy(() -> check(typed))
                .isInstanceOf(CannotStart.class)
                .hasMessageContaining("Did you mean " + meant + "?")
                .hasMessageNotContaining("secret");
    }

    @Test
    void anyOtherNameAmongTheRulesStopsItAndListsThem() {
        assertThatThrownBy(() -> check("entente.policy.be-careful")).hasMessageContaining("min-rows, ");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "entente.policy.requirePrivacy",
                "entente.policy.require_privacy",
                "entente.policy",
                "entente.policy.algorithms",
                "entente.policy.algorithms[1]",
                "entente.oidc.roles.steward[0]",
                "entente.datasets.connections.ward.url",
                "entente.colour",
                "enterprise.name",
                "ENTENTE_DATA_DIR",
                "ENTENTE_DATADIR",
                "ENTENTE_POLICY_REQUIRE_PRIVACY",
                "ENTENTE_PEER_NO_PROXY_0",
                "ENTENTE_PEERS_0_NAME",
                "ENTENTE_IDENTITY_KEY_FILE",
                "ENTENTE_PORT",
                "ENTENTE_PORT_8080_TCP_ADDR",
                "ENTENTE_PEER_SERVICE_PORT",
                "ENTENTE_PEER_HOST",
                "ENTENTE_TOKEN",
                "ENTENTE_OLD_DATA_DIR",
                "ENTENTE_HOME"
            })
    void everySpellingThatSpringTakesPassesAndSoDoesAnUnrelatedName(String name) {
        assertThatCode(() -> check(name)).doesNotThrowAnyException();
    }

    private static void check(String name) {
        var environment = new StandardEnvironment();
        Map<String, Object> property = Map.of(name, "secret");
        environment
                .getPropertySources()
                .addFirst(
                        name.startsWith("ENTENTE")
                                ? new SystemEnvironmentPropertySource("systemEnvironment", property)
                                : new MapPropertySource("file", property));
        ConfigurationPropertySources.attach(environment);
        beans.destroySingleton("environment");
        beans.registerSingleton("environment", environment);
        new PropertySpellingCheck().postProcessBeanFactory(beans);
    }
}
