package org.entente.participant.auth;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.Map;
import java.util.function.Supplier;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.http.MediaType;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.stereotype.Component;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestClientException;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.MissingNode;

/** Every request to the OpenID Connect provider, within limits on time and size. */
@Component
class IssuerClient {

    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final int MAX_BYTES = 1 << 20;

    private final OidcProperties properties;
    private final Supplier<RestClient> http = SingletonSupplier.of(IssuerClient::newClient);

    /** The body is the missing node if it is not JSON. */
    record Response(int status, JsonNode body) {}

    IssuerClient(OidcProperties properties) {
        this.properties = properties;
        if (properties.enabled()) {
            // Made now, since Tomcat reports a thread that was started during a request as a leak when it stops.
            var unused = http.get();
        }
    }

    Response get(URI url) throws IOException {
        return send(url, http.get().get().uri(url));
    }

    /** Posts a form as the console's client, with the client's secret if it has one. */
    Response post(URI url, Map<String, String> fields) throws IOException {
        var request = http.get().post().uri(url).contentType(MediaType.APPLICATION_FORM_URLENCODED);
        var form = new LinkedMultiValueMap<String, String>();
        form.setAll(fields);
        if (properties.clientSecret().isEmpty()) {
            form.add("client_id", properties.consoleClient());
        } else {
            // RFC 6749, section 2.3.1, has both parts form-encoded before they are joined.
            request.headers(headers -> headers.setBasicAuth(
                    URLEncoder.encode(properties.consoleClient(), UTF_8),
                    URLEncoder.encode(properties.clientSecret(), UTF_8)));
        }
        return send(url, request.body(form));
    }

    private static Response send(URI url, RestClient.RequestHeadersSpec<?> request) throws IOException {
        try {
            return request.accept(MediaType.APPLICATION_JSON, MediaType.ALL)
                    .exchangeForRequiredValue((sent, response) -> new Response(
                            response.getStatusCode().value(),
                            json(response.getBody().readNBytes(MAX_BYTES))));
        } catch (RestClientException e) {
            throw new IOException(url + " does not answer (" + NestedExceptionUtils.getMostSpecificCause(e) + ")", e);
        }
    }

    private static JsonNode json(byte[] body) {
        try {
            return JsonMapper.shared().readTree(body);
        } catch (JacksonException e) {
            return MissingNode.getInstance();
        }
    }

    private static RestClient newClient() {
        var threads = new SimpleAsyncTaskExecutor("issuer-");
        threads.setDaemon(true);
        var requests = new JdkClientHttpRequestFactory(HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .followRedirects(HttpClient.Redirect.NORMAL)
                .connectTimeout(TIMEOUT)
                .executor(threads)
                .build());
        requests.setReadTimeout(TIMEOUT);
        return RestClient.builder().requestFactory(requests).build();
    }
}
