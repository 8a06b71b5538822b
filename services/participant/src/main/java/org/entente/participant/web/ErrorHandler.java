package org.entente.participant.web;

import static org.entente.participant.web.ProblemType.INVALID_REQUEST;
import static org.entente.participant.web.ProblemType.METHOD_NOT_ALLOWED;
import static org.entente.participant.web.ProblemType.NOT_FOUND;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.coyote.BadRequestException;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.apache.tomcat.util.http.fileupload.MultipartStream.MalformedStreamException;
import org.entente.federation.flow.SessionFailure;
import org.entente.participant.store.DataDir;
import org.entente.svm.table.ClosedTable;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.ResolvableType;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.validation.BindException;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;
import org.springframework.web.ErrorResponse;
import org.springframework.web.HttpRequestMethodNotSupportedException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.method.annotation.HandlerMethodValidationException;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;
import org.springframework.web.servlet.NoHandlerFoundException;
import org.springframework.web.servlet.resource.NoResourceFoundException;
import org.springframework.web.util.DisconnectedClientHelper;

/** Turns whatever a route throws into a problem document. */
@RestControllerAdvice
class ErrorHandler {

    private static final Logger log = LoggerFactory.getLogger(ErrorHandler.class);

    @ExceptionHandler
    void handle(Exception failure, HttpServletRequest request, HttpServletResponse response) throws Exception {
        if (response.isCommitted()) {
            if (DisconnectedClientHelper.isClientDisconnectedException(failure)) {
                return;
            }
            // Tomcat then drops the connection, so that half an answer cannot pass for a whole one.
            throw failure;
        }
        if (failure instanceof ErrorResponse error) {
            error.getHeaders().forEach((name, values) -> response.setHeader(name, String.join(", ", values)));
        }
        ProblemDocument problem = ours(failure);
        Problems.send(response, problem != null ? problem : springs(failure, request));
    }

    /** Jackson and Spring wrap what a constructor or a stream throws, so the causes are searched too. */
    static @Nullable ProblemDocument ours(Exception failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof ApiException refusal) {
                return refusal.problem();
            }
            if (cause instanceof SessionFailure refusal) {
                return ProblemDocument.of(refusal.reason(), refusal.detail());
            }
            if (cause instanceof ClosedTable) {
                return ProblemDocument.of(
                        ProblemType.DATASET_UNAVAILABLE,
                        "The dataset was erased or replaced while it was being read. Try again.");
            }
            if (cause instanceof BadRequestException || cause instanceof MalformedStreamException) {
                return ProblemDocument.of(INVALID_REQUEST, "The body broke off before its end. Send it again.");
            }
            if (cause instanceof InvalidParameterException) {
                return ProblemDocument.of(INVALID_REQUEST, "The query is malformed. Percent-encode it as UTF-8.");
            }
        }
        return DataDir.isFull(failure)
                ? ProblemDocument.of(
                        ProblemType.STORAGE_FULL,
                        "The disk of the data folder is full. What was stored is unharmed. Free some space and try"
                                + " again.")
                : null;
    }

    private static ProblemDocument springs(Exception failure, HttpServletRequest request) {
        String route = request.getMethod() + " " + request.getRequestURI();
        if (failure instanceof HttpMessageNotReadableException) {
            return JsonErrors.describe(failure.getCause());
        }
        if (failure instanceof NoResourceFoundException || failure instanceof NoHandlerFoundException) {
            return ProblemDocument.of(NOT_FOUND, "There is no route " + route + ". /v3/api-docs lists the routes.");
        }
        if (failure instanceof HttpRequestMethodNotSupportedException wrong) {
            return ProblemDocument.of(
                    METHOD_NOT_ALLOWED,
                    "There is no route " + route + ". This path takes " + wrong.getSupportedHttpMethods() + ".");
        }
        if (failure instanceof MethodArgumentTypeMismatchException wrong) {
            Class<?> item = ResolvableType.forMethodParameter(wrong.getParameter())
                    .asCollection()
                    .getGeneric()
                    .resolve(wrong.getParameter().getParameterType());
            boolean inPath = wrong.getParameter().hasParameterAnnotation(PathVariable.class);
            return ProblemDocument.of(
                    inPath ? NOT_FOUND : INVALID_REQUEST,
                    wrong.getName() + " must be " + JsonErrors.inWords(item) + ", not " + wrong.getValue() + ".");
        }
        if (failure instanceof BindException invalid) {
            return ProblemDocument.of(
                    INVALID_REQUEST,
                    invalid.getAllErrors().stream()
                            .map(error -> describe(error, invalid))
                            .sorted()
                            .collect(Collectors.joining(" ")));
        }
        if (failure instanceof HandlerMethodValidationException invalid) {
            return ProblemDocument.of(INVALID_REQUEST, describe(invalid));
        }
        if (failure instanceof ErrorResponse error) {
            return Problems.ofStatus(
                    error.getStatusCode().value(),
                    String.valueOf(error.getBody().getDetail()));
        }
        String reference = UUID.randomUUID().toString().substring(0, 8);
        log.error("{} failed, reference {}", route, reference, failure);
        return ProblemDocument.of(
                ProblemType.INTERNAL_ERROR,
                "The participant failed unexpectedly. Its log has the cause under the reference " + reference + ".");
    }

    private static String describe(ObjectError error, BindException all) {
        if (!(error instanceof FieldError field)) {
            return error.getDefaultMessage() + ".";
        }
        return field.isBindingFailure()
                ? field.getField() + " must be " + JsonErrors.inWords(all.getFieldType(field.getField())) + ", not "
                        + field.getRejectedValue() + "."
                : field.getField() + " " + field.getDefaultMessage() + ".";
    }

    private static String describe(HandlerMethodValidationException invalid) {
        return invalid.getParameterValidationResults().stream()
                .flatMap(result -> result.getResolvableErrors().stream().map(error -> {
                    String name = error instanceof FieldError field
                            ? field.getField()
                            : result.getMethodParameter().getParameterName();
                    return name + " " + error.getDefaultMessage() + ".";
                }))
                .collect(Collectors.joining(" "));
    }
}
