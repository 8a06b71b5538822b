package org.entente.acceptance.spec;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;
import org.entente.acceptance.support.Folders;
import org.entente.acceptance.support.Program;
import org.entente.acceptance.support.TestFederation;
import org.entente.participant.demo.LocalParticipant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GeneratedClientTest {

    private static final Path MODULE = Folders.repository("services/acceptance");
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    @TempDir
    Path folder;

    @Test
    void aClientGeneratedFromTheDocumentRunsAWholeSession() throws Exception {
        generate();
        compile();
        Path rows = Files.writeString(folder.resolve("rows.csv"), "x,y\n" + "1,no\n2,no\n8,yes\n9,yes\n".repeat(10));
        LocalParticipant a = TestFederation.shared(2).participant(0);
        LocalParticipant b = TestFederation.shared(2).participant(1);

        String output = java(
                List.of("WholeSession", a.url().toString(), a.token(), b.url().toString(), b.token(), rows.toString()));

        assertThat(output).contains("classes [no, yes]", "predicted [no, yes]");
    }

    private void generate() throws Exception {
        java(List.of(
                "-jar",
                MODULE.resolve("target/tools/openapi-generator.jar").toString(),
                "generate",
                "--input-spec=" + Folders.repository("api-spec/operator.yaml"),
                "--generator-name=java",
                "--library=apache-httpclient",
                "--additional-properties=openApiNullable=false,useJakartaEe=true",
                "--global-property=apiTests=false,modelTests=false,apiDocs=false,modelDocs=false"));
    }

    /** Every generated file, not only those that the session needs. */
    private void compile() throws IOException {
        var arguments = new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-cp", CLASS_PATH, "-d"));
        arguments.add(folder.resolve("classes").toString());
        Files.copy(
                MODULE.resolve("src/test/resources/client/WholeSession.java.txt"),
                folder.resolve("src/main/java/WholeSession.java"));
        try (var files = Files.walk(folder.resolve("src/main/java"))) {
            files.filter(Files::isRegularFile).forEach(file -> arguments.add(file.toString()));
        }
        var errors = new ByteArrayOutputStream();
        int exitCode = ToolProvider.getSystemJavaCompiler().run(null, errors, errors, arguments.toArray(String[]::new));
        assertThat(exitCode).as(errors.toString(StandardCharsets.UTF_8)).isZero();
    }

    private String java(List<String> arguments) throws Exception {
        var environment = Map.of("CLASSPATH", folder.resolve("classes") + File.pathSeparator + CLASS_PATH);
        try (var program = Program.start(folder, environment, Program.java(arguments))) {
            return program.awaitExit(0);
        }
    }
}
