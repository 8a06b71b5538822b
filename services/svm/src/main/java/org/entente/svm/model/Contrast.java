package org.entente.svm.model;

import java.io.Serializable;

/** What one classifier tells apart: a class from another, or from the {@link #REST}. */
public record Contrast(int positive, int negative) implements Serializable {
    static final int REST = -1;

    /** +1 or −1 for a row of this class, or 0 if it takes no part, as a row of class {@link Target#NONE} never does. */
    public int sign(int type) {
        if (type == positive) {
            return 1;
        }
        return type != Target.NONE && (negative == REST || type == negative) ? -1 : 0;
    }

    public byte[] signs(int[] classes) {
        byte[] signs = new byte[classes.length];
        for (int row = 0; row < signs.length; row++) {
            signs[row] = (byte) sign(classes[row]);
        }
        return signs;
    }
}
