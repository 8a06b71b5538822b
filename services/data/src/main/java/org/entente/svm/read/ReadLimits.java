package org.entente.svm.read;

/**
 * What one file may hold.
 *
 * @param bytes after decompression
 */
public record ReadLimits(long bytes, int columns) {
    public static final ReadLimits DEFAULT = new ReadLimits(16L << 30, 25_000);

    static final int ROW_CHARS = 4 << 20;
    static final int NAME_CHARS = 500;
    static final int ROWS = 2_000_000_000;
    static final int HIGHEST_INDEX = (1 << 24) - 1;
    static final int JSON_NESTING = 8;
    /** Sums of squares of larger numbers could overflow in training. */
    static final double LARGEST_NUMBER = 1e100;

    private static final int MAX_INFLATION = 200;
    private static final long FREELY_INFLATED_BYTES = 16 << 20;

    /** Refuses a file that has grown too large, or too fast, while it was unpacked. */
    void check(long packedBytes, long plainBytes) {
        if (plainBytes > bytes) {
            throw UnreadableFile.overLimit(
                    "The data is over the limit of " + bytes + " bytes. Send it in batches, or raise the limit.");
        }
        if (plainBytes > FREELY_INFLATED_BYTES && plainBytes > MAX_INFLATION * packedBytes) {
            throw UnreadableFile.overLimit("The file unpacks to more than " + MAX_INFLATION
                    + " times its size, as a compression bomb does. If it is real data, send it as uncompressed text.");
        }
    }

    /** Refuses short rows in a wide table, which cost little in the file and much in the table. */
    static void checkPadding(long givenCells, long addedCells) {
        if (addedCells > FREELY_INFLATED_BYTES && addedCells > MAX_INFLATION * givenCells) {
            throw UnreadableFile.overLimit("The rows have cells for fewer than 1 in " + MAX_INFLATION
                    + " of the columns. Check the columns' names, or send such sparse rows in the LIBSVM format.");
        }
    }

    static UnreadableFile tooManyColumns(long line, int limit) {
        return new UnreadableFile(
                line, limit + 1, "The limit is " + limit + " columns. Send wider data in the LIBSVM format.");
    }
}
