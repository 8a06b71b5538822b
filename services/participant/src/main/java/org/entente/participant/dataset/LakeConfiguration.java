package org.entente.participant.dataset;

import java.util.HashMap;
import java.util.Map;
import org.entente.participant.dataset.lake.LakeRoots;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
class LakeConfiguration {

    @Bean
    LakeRoots lakeRoots(DatasetProperties properties) {
        Map<String, String> roots = new HashMap<>();
        properties.lakes().forEach((name, lake) -> roots.put(name, lake.root()));
        return new LakeRoots(roots, properties.maxColumns());
    }
}
