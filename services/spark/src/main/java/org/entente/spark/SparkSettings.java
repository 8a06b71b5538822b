package org.entente.spark;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.entente.participant.CannotStart;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;

/** Spark's settings: Entente's defaults, then spark-defaults.conf, then every spark.* property of the participant. */
final class SparkSettings {

    private static final String PREFIX = "spark.";
    private static final String LOOPBACK = "127.0.0.1";
    private static final String ON_THIS_MACHINE = "local.*|spark://(127\\.0\\.0\\.1|localhost):\\d+";

    private SparkSettings() {}

    static SparkConf of(String master, String site, ConfigurableEnvironment environment) {
        var conf = new SparkConf(false)
                .setAppName("entente-" + site)
                // Spark's pages ask for no token.
                .set("spark.ui.enabled", "false")
                .set("spark.ui.showConsoleProgress", "false")
                // It copies arrays in bulk, and rows that have spilled are read again in every pass.
                .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .set("spark.rdd.compress", "false")
                // The driver lives for months, and would otherwise remember a hundred thousand tasks.
                .set("spark.ui.retainedJobs", "50")
                .set("spark.ui.retainedStages", "50")
                .set("spark.ui.retainedTasks", "1000");
        if (master.matches(ON_THIS_MACHINE)) {
            conf.set("spark.driver.host", LOOPBACK).set("spark.driver.bindAddress", LOOPBACK);
        }
        Properties defaults = clusterDefaults();
        defaults.stringPropertyNames().stream()
                .filter(name -> name.startsWith(PREFIX))
                .forEach(name -> conf.set(name, defaults.getProperty(name).strip()));
        for (var source : environment.getPropertySources()) {
            if (source instanceof EnumerablePropertySource<?> listed) {
                Stream.of(listed.getPropertyNames())
                        .filter(name -> name.startsWith(PREFIX))
                        .forEach(name -> conf.set(name, environment.getRequiredProperty(name)));
            }
        }
        if (!master.matches("local(\\[.*])?")) {
            String given = conf.get("spark.jars", "");
            conf.set("spark.jars", String.join(",", ExecutorJars.find()) + (given.isEmpty() ? "" : "," + given));
        }
        return conf.setMaster(master);
    }

    private static Properties clusterDefaults() {
        var defaults = new Properties();
        String home = System.getenv("SPARK_HOME");
        String folder = System.getenv().getOrDefault("SPARK_CONF_DIR", home == null ? "" : home + "/conf");
        Path file = Path.of(folder, "spark-defaults.conf");
        if (!folder.isEmpty() && Files.isRegularFile(file)) {
            try (Reader text = Files.newBufferedReader(file)) {
                defaults.load(text);
            } catch (IOException e) {
                throw new CannotStart(file + " cannot be read: " + e);
            }
        }
        return defaults;
    }
}
