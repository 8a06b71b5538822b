package org.entente.participant.web;

/** Ends a request with a problem document. */
public final class ApiException extends RuntimeException {

    private final ProblemType type;
    private final ProblemDocument problem;

    /** {@code detail} names the cause and the remedy. */
    public ApiException(ProblemType type, String detail) {
        this(type, ProblemDocument.of(type, detail));
    }

    private ApiException(ProblemType type, ProblemDocument problem) {
        super(problem.detail());
        this.type = type;
        this.problem = problem;
    }

    /** The same error at a place in a file, counted from 1. */
    public ApiException at(long line, long column) {
        return new ApiException(type, problem.at(line, column));
    }

    public ProblemType type() {
        return type;
    }

    public ProblemDocument problem() {
        return problem;
    }
}
