package org.entente.benchmark.rig;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.entente.benchmark.Benchmarks;
import org.entente.participant.cli.Entente;

/** How to run {@code entente} with this JVM's Java: the command up to its arguments, and the variables that it needs. */
record Launcher(List<String> command, Map<String, String> environment) {
    private static final String JAVA_HOME = System.getProperty("java.home");

    /** With the flags that the script and the image use. */
    static Launcher ofClassPath(List<String> jvmFlags) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(JAVA_HOME, "bin", "java").toString());
        command.add("@" + Benchmarks.root().resolve("services/participant/jvm.options"));
        command.addAll(jvmFlags);
        command.add(Entente.class.getName());
        return new Launcher(command, Map.of("CLASSPATH", System.getProperty("java.class.path")));
    }

    /** The script hands its process over to Java, so a signal reaches the participant itself. */
    static Launcher ofScript(Path checkout, List<String> jvmFlags) {
        return new Launcher(
                List.of(checkout.toAbsolutePath().resolve("entente").toString()),
                Map.of("JAVA_HOME", JAVA_HOME, "JAVA_OPTS", String.join(" ", jvmFlags)));
    }
}
