package org.entente.svm.model;

/** Bytes or a document that describe no model. The message says why. */
public final class InvalidModel extends RuntimeException {
    public InvalidModel(String why) {
        super("This is not a valid model: " + why + ".");
    }

    public String detail() {
        return String.valueOf(getMessage());
    }
}
