package org.entente.spark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * A standalone master and two workers of one core each, as processes on loopback. Their SPARK_HOME is made of Maven's
 * jars, and has none of Entente's, so those must come from the driver.
 */
final class LoopbackCluster implements AutoCloseable {

    private static final Pattern NOT_OF_SPARK =
            Pattern.compile(".*(entente|/services/|springframework|springdoc|tomcat|/tools/jackson/|/poi/|junit).*");

    private final Path home;
    private final int port = JavaProcess.freePort();
    private final List<JavaProcess> processes = new ArrayList<>();

    LoopbackCluster(Path folder) throws IOException {
        home = folder.toAbsolutePath();
        Path jars = Files.createDirectories(home.resolve("jars"));
        String classPath = System.getProperty("surefire.test.class.path", System.getProperty("java.class.path"));
        int number = 0;
        for (String entry : classPath.split(File.pathSeparator, -1)) {
            if (entry.endsWith(".jar") && !NOT_OF_SPARK.matcher(entry).matches()) {
                Files.createSymbolicLink(
                        jars.resolve(number++ + "-" + Path.of(entry).getFileName()), Path.of(entry));
            }
        }
        Files.createFile(home.resolve("RELEASE"));
        Files.writeString(Files.createDirectories(home.resolve("conf")).resolve("logback.xml"), """
                <configuration>
                  <appender name="out" class="ch.qos.logback.core.ConsoleAppender"><encoder><pattern>%d %p %c %m%n</pattern></encoder></appender>
                  <root level="warn"><appender-ref ref="out"/></root>
                </configuration>
                """);
    }

    String master() {
        return "spark://127.0.0.1:" + port;
    }

    /** It does not wait for them. */
    void start() throws IOException {
        launch("master", "org.apache.spark.deploy.master.Master", "--port", String.valueOf(port));
        for (String worker : List.of("worker-1", "worker-2")) {
            launch(
                    worker,
                    "org.apache.spark.deploy.worker.Worker",
                    "--cores",
                    "1",
                    "--memory",
                    "4g",
                    "--work-dir",
                    home.resolve(worker).toString(),
                    master());
        }
    }

    /** From 1. */
    JavaProcess worker(int number) {
        return processes.get(number);
    }

    private void launch(String name, String mainClass, String... arguments) throws IOException {
        List<String> all = new ArrayList<>(List.of(
                "-Xmx256m",
                "-Dspark.master.rest.enabled=false",
                "-cp",
                home.resolve("conf") + File.pathSeparator + home.resolve("jars") + "/*",
                mainClass,
                "--host",
                "127.0.0.1",
                "--webui-port",
                "0"));
        all.addAll(List.of(arguments));
        Map<String, String> environment = Map.of(
                "SPARK_HOME", home.toString(),
                "SPARK_SCALA_VERSION", "2.13",
                "SPARK_LOCAL_DIRS",
                        Files.createDirectories(home.resolve(name + "-cache")).toString(),
                "JAVA_HOME", System.getProperty("java.home"));
        processes.add(new JavaProcess(home.resolve(name + ".log"), environment, all));
    }

    @Override
    public void close() {
        processes.forEach(JavaProcess::close);
    }
}
