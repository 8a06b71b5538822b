package org.entente.participant.dataset.lake;

import java.io.Serializable;
import java.util.Map;

/**
 * What one task reads: a file, or a piece of a large one.
 *
 * @param from with {@code to}, the row groups of a Parquet file or the bytes of a CSV file
 * @param headerBytes how much of the CSV file's start is read before the piece
 * @param layout read options that a piece of a CSV file cannot tell by itself
 */
public record LakePart(LakeFile file, long from, long to, int headerBytes, Map<String, String> layout)
        implements Serializable {}
