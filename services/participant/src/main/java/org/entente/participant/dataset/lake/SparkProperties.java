package org.entente.participant.dataset.lake;

import java.time.Duration;
import org.entente.participant.CannotStart;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * The cluster that reads lakes.
 *
 * @param master as Spark spells it; empty for no Spark
 * @param partSize about how much of a file one task reads, with a cell of Parquet counted as 8 bytes
 * @param keepCells how long the cluster keeps a dataset's cells after the last pass over them
 */
@ConfigurationProperties(prefix = "entente.spark", ignoreUnknownFields = false)
public record SparkProperties(
        @DefaultValue("") String master,
        @DefaultValue("64MB") DataSize partSize,
        @DefaultValue("10m") Duration keepCells) {

    public SparkProperties {
        if (partSize.toKilobytes() < 1 || partSize.toMegabytes() > 256 || keepCells.isNegative()) {
            throw new CannotStart(
                    "entente.spark.part-size must be from 1KB to 256MB, and keep-cells cannot be negative.");
        }
    }
}
