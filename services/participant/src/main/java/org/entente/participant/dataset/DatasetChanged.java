package org.entente.participant.dataset;

/** Published after a dataset was stored, or its rows or its approved peers changed. */
public record DatasetChanged(String name) {}
