package org.entente.participant.dataset;

/** Published after a dataset's rows and pins are gone, so that whatever was derived from them goes too. */
public record DatasetErased(String name) {}
