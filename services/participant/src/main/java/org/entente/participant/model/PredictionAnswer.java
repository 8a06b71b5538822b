package org.entente.participant.model;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Comparator;
import java.util.List;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;

/** The two forms in which predictions are sent. */
enum PredictionAnswer {
    JSON,
    CSV;

    private static final MediaType TEXT_CSV = MediaType.valueOf("text/csv");
    private static final String WARNING_HEADER = "Entente-Warning";
    /** With their length, this keeps the headers under the 4 KB that proxies commonly allow. */
    private static final int MOST_WARNING_HEADERS = 8;

    private static final int LONGEST_WARNING_HEADER = 400;

    static PredictionAnswer wantedBy(HttpServletRequest request) {
        String accept = request.getHeader(HttpHeaders.ACCEPT);
        try {
            return MediaType.parseMediaTypes(accept == null || accept.isBlank() ? MediaType.ALL_VALUE : accept).stream()
                    .filter(type -> type.includes(MediaType.APPLICATION_JSON) || type.includes(TEXT_CSV))
                    .max(Comparator.comparingDouble(MediaType::getQualityValue))
                    .map(type -> type.includes(MediaType.APPLICATION_JSON) ? JSON : CSV)
                    .orElseThrow(PredictionAnswer::notAcceptable);
        } catch (InvalidMediaTypeException e) {
            throw notAcceptable();
        }
    }

    /** Sets the headers. A CSV body has no place for warnings, so they go here. */
    void start(HttpServletResponse response, List<String> warnings) {
        if (this == JSON) {
            response.setContentType(MediaType.APPLICATION_JSON_VALUE);
            return;
        }
        response.setContentType(TEXT_CSV + ";charset=UTF-8");
        warnings.stream()
                .limit(MOST_WARNING_HEADERS)
                .map(warning -> warning.substring(0, Math.min(warning.length(), LONGEST_WARNING_HEADER)))
                .forEach(warning -> response.addHeader(WARNING_HEADER, warning.replaceAll("[^ -~]", "?")));
        if (warnings.size() > MOST_WARNING_HEADERS) {
            response.addHeader(WARNING_HEADER, "There are more warnings. Ask for JSON to read them.");
        }
    }

    private static ApiException notAcceptable() {
        return new ApiException(
                ProblemType.NOT_ACCEPTABLE, "Predictions come as application/json or text/csv. Accept one of them.");
    }
}
