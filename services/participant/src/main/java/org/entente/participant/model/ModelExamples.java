package org.entente.participant.model;

/** Examples for the API's description. */
final class ModelExamples {
    static final String ID = "0f8fad5b-d9cb-369f-a165-70867728950e";
    static final String SESSION = "7c9e6679-7425-40de-944b-e07fc1f90ae7";
    static final String SHA256 = "9f86d081884c7d659a2feaa0c55ad015a3bf4f1b2b0b822cd15d6c15b0f00a08";

    private ModelExamples() {}
}
