package org.entente.svm.model;

import com.fasterxml.jackson.annotation.JsonValue;

/** How binary classifiers decide among three classes or more. */
public enum Multiclass {
    /** A classifier a class; the highest score wins. */
    ONE_VS_REST("one-vs-rest"),
    /** A classifier a pair of classes; most votes win, and a tie goes to the earlier class. */
    ONE_VS_ONE("one-vs-one");

    private final String spelling;

    Multiclass(String spelling) {
        this.spelling = spelling;
    }

    @JsonValue
    public String spelling() {
        return spelling;
    }
}
