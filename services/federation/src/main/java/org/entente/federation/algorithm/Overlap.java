package org.entente.federation.algorithm;

/**
 * Where this site's rows stand among the federation's, when sites hold some of the same rows.
 *
 * @param total the distinct rows in the federation
 * @param positions for each local row, its place from 0 to {@code total} − 1, or −1 if it takes no part
 * @param copies for each local row, how many sites hold it
 */
public record Overlap(int total, int[] positions, int[] copies) {}
