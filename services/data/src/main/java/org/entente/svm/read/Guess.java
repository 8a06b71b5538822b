package org.entente.svm.read;

import java.io.Serializable;

/** Something the reader decided by itself. The read option named {@code option} overrides it. */
public record Guess(String option, String value, String reason) implements Serializable {}
