package org.entente.svm.read;

/** Something the reader decided by itself. The read option named {@code option} overrides it. */
public record Guess(String option, String value, String reason) {}
