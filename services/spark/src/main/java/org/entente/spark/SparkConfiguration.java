package org.entente.spark;

import org.entente.participant.ParticipantProperties;
import org.entente.participant.dataset.lake.LakeRoots;
import org.entente.participant.dataset.lake.SparkProperties;
import org.springframework.boot.autoconfigure.condition.ConditionalOnExpression;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.ConfigurableEnvironment;

/** Gives the participant its lake engine, if a master is named. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnExpression("!'${entente.spark.master:}'.isBlank()")
class SparkConfiguration {

    @Bean
    SparkCluster sparkCluster(
            SparkProperties properties, ParticipantProperties participant, ConfigurableEnvironment environment) {
        return new SparkCluster(SparkSettings.of(properties.master(), participant.name(), environment));
    }

    @Bean
    SparkLakeEngine lakeEngine(
            SparkCluster cluster, LakeRoots roots, SparkProperties properties, ParticipantProperties participant) {
        return new SparkLakeEngine(participant.name(), cluster, roots, properties);
    }
}
