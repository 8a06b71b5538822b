package org.entente.acceptance.peer;

import static org.assertj.core.api.Assertions.assertThat;

import com.atlassian.oai.validator.OpenApiInteractionValidator;
import com.atlassian.oai.validator.model.Request;
import com.atlassian.oai.validator.model.SimpleRequest;
import com.atlassian.oai.validator.model.SimpleResponse;
import com.atlassian.oai.validator.report.ValidationReport;
import io.swagger.v3.parser.OpenAPIV3Parser;
import java.util.ArrayList;
import java.util.List;
import org.entente.acceptance.support.Folders;
import org.entente.acceptance.support.Reply;

/** api-spec/peer.yaml, as a judge of exchanges. */
final class PeerDocument {
    private static final String FILE = Folders.repository("api-spec/peer.yaml").toString();
    private static final OpenApiInteractionValidator VALIDATOR =
            OpenApiInteractionValidator.createForSpecificationUrl(FILE).build();

    private PeerDocument() {}

    /** Each written as {@code POST /peer/v1/frames 204}. */
    static List<String> answers() {
        List<String> answers = new ArrayList<>();
        new OpenAPIV3Parser()
                .read(FILE)
                .getPaths()
                .forEach((path, item) -> item.readOperationsMap()
                        .forEach((method, operation) -> operation
                                .getResponses()
                                .keySet()
                                .forEach(status -> answers.add(method + " " + path + " " + status))));
        return answers;
    }

    static void checkAnswer(String method, String path, Reply reply) {
        var response = SimpleResponse.Builder.status(reply.status());
        if (reply.bytes().length > 0) {
            response.withBody(reply.bytes());
        }
        reply.headers().map().forEach(response::withHeader);
        check(VALIDATOR.validateResponse(path, Request.Method.valueOf(method), response.build()));
    }

    static void checkRequest(String method, String path, String type, byte[] body) {
        var request = new SimpleRequest.Builder(method, path);
        if (body.length > 0) {
            request.withContentType(type).withBody(body);
        }
        check(VALIDATOR.validateRequest(request.build()));
    }

    private static void check(ValidationReport report) {
        assertThat(report.getMessages()).isEmpty();
    }
}
