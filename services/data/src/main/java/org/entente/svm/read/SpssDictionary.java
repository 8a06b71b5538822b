package org.entente.svm.read;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What an SPSS system file says about its variables, before its rows. A row is a run of slots of eight bytes: one for a
 * number, and as many as it needs for a text. Names and labels stay bytes until the end, where the encoding is declared.
 */
final class SpssDictionary {
    static final int SLOT = 8;

    /** One variable, or one piece of a text that is longer than 255 bytes. */
    static final class Variable {
        byte[] shortName = new byte[0];
        /** The bytes of a text; 0 for a number. */
        int width;

        int firstSlot;
        int format;
        /** Keyed by the value's slot, read as a long. */
        Map<Long, byte[]> labels = Map.of();

        final Set<Long> missing = new HashSet<>();
        double missingFrom = Double.NaN;
        double missingTo = Double.NaN;

        boolean isMissing(long slot) {
            double number = Double.longBitsToDouble(slot);
            return missing.contains(slot) || (number >= missingFrom && number <= missingTo);
        }
    }

    private static final int HEADER_BYTES = 176;
    private static final int LAYOUT_AT = 64;
    private static final int MAX_BYTES = 32 << 20;
    private static final int MAX_LABELS = 500_000;
    private static final int DOCUMENT_LINE = 80;

    private static final int VARIABLE = 2;
    private static final int VALUE_LABELS = 3;
    private static final int DOCUMENT = 6;
    private static final int EXTENSION = 7;
    private static final int END = 999;

    private static final int MACHINE_INFO = 3;
    private static final int CODE_PAGE_AT = 28;
    private static final int LONG_NAMES = 13;
    private static final int LONG_TEXTS = 14;
    private static final int ENCODING = 20;

    final List<Variable> variables = new ArrayList<>();
    final ByteOrder order;
    /** 0 for none, 1 for SPSS's own, and 2 for that within zlib. */
    final int compression;

    final boolean weighted;
    /** Negative if the writer did not know. */
    final int rows;
    /** What a compressed small number has had added to it. */
    final double bias;

    int slots;

    private final DataInputStream in;
    private final ParserGuard guard;
    private final Map<Integer, Variable> bySlot = new HashMap<>();
    private final Map<Integer, ByteBuffer> extensions = new HashMap<>();
    private long bytes;
    private int labels;

    /** Leaves the stream at the first row. */
    SpssDictionary(InputStream file, ParserGuard guard) throws IOException {
        this.in = new DataInputStream(file);
        this.guard = guard;
        ByteBuffer header = ByteBuffer.wrap(in.readNBytes(HEADER_BYTES));
        order = header.get(LAYOUT_AT) == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        header.order(order).position(LAYOUT_AT + 2 * Integer.BYTES);
        compression = header.getInt();
        weighted = header.getInt() > 0;
        rows = header.getInt();
        bias = header.getDouble();
        for (int type = integer(); type != END; type = integer()) {
            switch (type) {
                case VARIABLE -> readVariable();
                case VALUE_LABELS -> readValueLabels();
                case DOCUMENT -> take((long) DOCUMENT_LINE * integer());
                case EXTENSION -> readExtension();
                default -> throw guard.damaged();
            }
        }
        integer();
    }

    private void readVariable() throws IOException {
        Variable variable = new Variable();
        variable.width = integer();
        boolean described = integer() == 1;
        // Up to three codes; a negative count means a range first.
        int missingCodes = integer();
        variable.format = (integer() >> 16) & 0xFF;
        integer();
        variable.shortName = take(SLOT).array();
        if (described) {
            take((integer() + 3L) / 4 * 4);
        }
        ByteBuffer codes = take(SLOT * Math.abs((long) missingCodes));
        if (missingCodes < 0) {
            variable.missingFrom = codes.getDouble();
            variable.missingTo = codes.getDouble();
        }
        while (codes.hasRemaining()) {
            variable.missing.add(codes.getLong());
        }
        variable.firstSlot = slots++;
        // A width of -1 marks a further slot of the text before it.
        if (variable.width >= 0) {
            variables.add(variable);
            bySlot.put(slots, variable);
        }
        if (variables.size() > 2L * guard.limits.columns()) {
            throw ReadLimits.tooManyColumns(1, guard.limits.columns());
        }
    }

    private void readValueLabels() throws IOException {
        Map<Long, byte[]> read = new HashMap<>();
        for (int left = integer(); left > 0; left--) {
            long value = take(SLOT).getLong();
            int length = take(1).get() & 0xFF;
            read.put(
                    value,
                    Arrays.copyOf(take((length + SLOT) / SLOT * (long) SLOT - 1).array(), length));
            if (++labels > MAX_LABELS) {
                throw tooLarge();
            }
        }
        // A record that lists the variables with these labels always follows.
        integer();
        for (int left = integer(); left > 0; left--) {
            Objects.requireNonNull(bySlot.get(integer())).labels = read;
        }
    }

    private void readExtension() throws IOException {
        int subtype = integer();
        ByteBuffer content = take((long) integer() * integer());
        if (subtype >= 0 && subtype <= ENCODING) {
            extensions.put(subtype, content);
        }
    }

    Charset encoding() {
        String named = extension(ENCODING, StandardCharsets.US_ASCII).strip();
        ByteBuffer machine = extensions.get(MACHINE_INFO);
        int page = machine == null ? 0 : machine.getInt(CODE_PAGE_AT);
        return Stream.of(named, page == 65001 ? "UTF-8" : "windows-" + page)
                .filter(name -> name.matches("\\w[\\w.:-]*") && Charset.isSupported(name))
                .map(Charset::forName)
                .findFirst()
                .orElse(Charset.forName("windows-1252"));
    }

    /** The names of more than eight bytes, by short name. */
    Map<String, String> longNames(Charset encoding) {
        return pairs(extension(LONG_NAMES, encoding));
    }

    /** The widths of the texts that come in several pieces, by short name. */
    Map<String, String> longTexts(Charset encoding) {
        return pairs(extension(LONG_TEXTS, encoding));
    }

    private String extension(int subtype, Charset encoding) {
        ByteBuffer content = extensions.get(subtype);
        return content == null ? "" : encoding.decode(content.duplicate()).toString();
    }

    private static Map<String, String> pairs(String text) {
        return Stream.of(text.split("[\t\0]+"))
                .map(pair -> pair.split("=", 2))
                .filter(pair -> pair.length == 2)
                .collect(Collectors.toMap(pair -> pair[0].strip(), pair -> pair[1].strip(), (first, later) -> first));
    }

    private int integer() throws IOException {
        return take(Integer.BYTES).getInt();
    }

    private ByteBuffer take(long length) throws IOException {
        if (length < 0) {
            throw guard.damaged();
        }
        bytes += length;
        if (bytes > MAX_BYTES) {
            throw tooLarge();
        }
        byte[] taken = new byte[(int) length];
        in.readFully(taken);
        return ByteBuffer.wrap(taken).order(order);
    }

    private static UnreadableFile tooLarge() {
        return UnreadableFile.overLimit("The SPSS file has more than 32 MiB of names and labels, or over " + MAX_LABELS
                + " value labels. Send it as CSV.");
    }
}
