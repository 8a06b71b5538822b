package org.entente.participant.dataset;

import java.time.Duration;
import java.util.Map;
import org.entente.participant.CannotStart;
import org.entente.svm.read.ReadLimits;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * Limits on what comes in, and the databases and lakes that it may come from.
 *
 * @param maxSize of one file after decompression, or of one query's result
 * @param maxBatches in one dataset
 * @param maxReaders files and queries being read at once; more wait their turn
 * @param drivers a folder with the jars of further JDBC drivers; empty for none
 */
@ConfigurationProperties(prefix = "entente.datasets", ignoreUnknownFields = false)
record DatasetProperties(
        @DefaultValue("16GB") DataSize maxSize,
        @DefaultValue("25000") int maxColumns,
        @DefaultValue("1000") int maxBatches,
        @DefaultValue("4") int maxReaders,
        @DefaultValue("10m") Duration queryTimeout,
        @DefaultValue("") String drivers,
        @DefaultValue Map<String, Connection> connections,
        @DefaultValue Map<String, Lake> lakes) {

    /** @param root a folder, or a URI that Hadoop can read */
    record Lake(@DefaultValue("") String root) {
        Lake {
            if (root.isBlank()) {
                throw new CannotStart("Each lake under entente.datasets.lakes needs a root.");
            }
        }
    }

    record Connection(
            @DefaultValue("") String url,
            @DefaultValue("") String username,
            @DefaultValue("") String password) {
        @Override
        public String toString() {
            return "a connection for " + username;
        }
    }

    DatasetProperties {
        if (maxSize.toBytes() < 1
                || maxColumns < 1
                || maxBatches < 1
                || maxReaders < 1
                || queryTimeout.toSeconds() < 1) {
            throw new CannotStart("Every limit under entente.datasets must be positive, and query-timeout 1s or more.");
        }
    }

    ReadLimits limits() {
        return new ReadLimits(maxSize.toBytes(), maxColumns);
    }
}
