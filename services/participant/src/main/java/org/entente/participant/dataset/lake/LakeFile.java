package org.entente.participant.dataset.lake;

import java.io.Serializable;

/**
 * One of a lake's files, as it was when it was listed.
 *
 * @param name its path from the dataset's folder
 * @param modified in milliseconds since 1970
 */
public record LakeFile(String name, long bytes, long modified) implements Serializable {}
