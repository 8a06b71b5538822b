package org.entente.participant;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import org.springframework.stereotype.Component;

/** {@code entente_build_info}, which by Prometheus's custom is always 1 and has the version as a label. */
@Component
class BuildInfoMetric implements MeterBinder {

    @Override
    public void bindTo(MeterRegistry registry) {
        Gauge.builder("entente.build.info", () -> 1)
                .description("The release that this participant runs.")
                .tag("version", Release.version())
                .register(registry);
    }
}
