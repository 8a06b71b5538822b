package org.entente.federation.internal.schema;

/** What an analysis makes of the spec's label. */
public enum LabelUse {
    /** Its values are classes, which the sites name to each other. */
    CLASSES,
    /** It is a number, and none of its values is sent. */
    NUMBER,
    /** There is none. */
    NONE
}
