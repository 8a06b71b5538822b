package org.entente.participant.demo;

import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import org.entente.participant.Participant;
import org.entente.participant.auth.AdminToken;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.Environment;
import tools.jackson.databind.JsonNode;

/** A whole participant inside this JVM, with real sockets on free loopback ports. */
public final class LocalParticipant implements AutoCloseable {

    private static final List<String> DEFAULTS = List.of(
            "server.address=127.0.0.1",
            "server.port=0",
            "entente.peer.address=127.0.0.1",
            "entente.peer.port=0",
            "logging.level.root=warn",
            "spring.config.location=classpath:application.yaml");

    private final String name;
    private final Path folder;
    private final List<String> properties;
    private final ConfigurableApplicationContext context;
    private final OperatorClient client;

    private LocalParticipant(String name, Path folder, List<String> properties) {
        this.name = name;
        this.folder = folder;
        this.properties = properties;
        var arguments = new LinkedHashMap<String, String>();
        for (String property : properties) {
            arguments.put(property.split("=", 2)[0], "--" + property);
        }
        var application = new SpringApplication(Participant.class);
        application.setRegisterShutdownHook(false);
        context = application.run(arguments.values().toArray(String[]::new));
        Environment settings = context.getEnvironment();
        String scheme = settings.containsProperty("server.ssl.certificate") ? "https" : "http";
        client = new OperatorClient(
                URI.create(scheme + "://127.0.0.1:" + settings.getProperty("local.server.port")),
                bean(AdminToken.class).secret());
    }

    /** Each property is written {@code key=value}; of two with one key, the later counts. */
    public static LocalParticipant start(String name, Path folder, String... properties) {
        var all = new ArrayList<>(DEFAULTS);
        all.addAll(List.of("entente.name=" + name, "entente.data-dir=" + folder));
        all.addAll(List.of(properties));
        return new LocalParticipant(name, folder, all);
    }

    /** Has each trust all the others. */
    public static void introduce(List<LocalParticipant> participants) {
        for (int i = 0; i < participants.size(); i++) {
            participants.get(i).meet(participants.subList(0, i));
        }
    }

    /** Exchanges cards with each of {@code others}. */
    public void meet(List<LocalParticipant> others) {
        for (LocalParticipant other : others) {
            trust(other);
            other.trust(this);
        }
    }

    public void trust(LocalParticipant other) {
        client.post("/peers", other.card());
    }

    public JsonNode card() {
        return client.get("/identity");
    }

    /**
     * Stops this participant if it runs, and starts one on the same folder. To keep the peer port that others know,
     * pass {@link #peerPortProperty} as read before the stop.
     */
    public LocalParticipant restart(String... changed) {
        close();
        var all = new ArrayList<>(properties);
        all.addAll(List.of(changed));
        return new LocalParticipant(name, folder, all);
    }

    /** The property that binds the peer port which this participant has now. */
    public String peerPortProperty() {
        JsonNode url = card().path("url");
        return "entente.peer.port="
                + (url.isString() ? URI.create(url.asString()).getPort() : -1);
    }

    public String name() {
        return name;
    }

    public Path folder() {
        return folder;
    }

    /** The operator port, without a path. */
    public URI url() {
        return client.url();
    }

    /** The admin token. */
    public String token() {
        return client.token();
    }

    public OperatorClient client() {
        return client;
    }

    public <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    public ConfigurableApplicationContext context() {
        return context;
    }

    @Override
    public void close() {
        context.close();
    }
}
