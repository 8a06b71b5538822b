package org.entente.svm.read;

import java.io.IOException;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Decodes bytes. Without a byte-order mark it starts as UTF-8, and turns to windows-1252 at the first byte that cannot
 * be UTF-8, however late, provided that all before it was ASCII and that the rest looks like a Western language.
 */
final class TextDecoder extends Reader {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int LONGEST_RUN_OF_ACCENTS = 2;
    private static final String REMEDY =
            " Save the file as UTF-8, or name its encoding, as in encoding=windows-1251 or encoding=shift_jis.";

    private final UnpackedInput in;
    private final ByteBuffer bytes;
    private final CharBuffer chars;
    private final boolean given;
    private CharsetDecoder decoder;
    private boolean ended;
    private boolean ascii = true;
    private boolean turned;
    private long line = 1;
    private long column = 1;
    private char previous;
    private int run;

    TextDecoder(UnpackedInput in, @Nullable Charset encoding) throws IOException {
        this.in = in;
        this.given = encoding != null;
        this.decoder = (encoding == null ? detect(in.start()) : encoding).newDecoder();
        // A short file gets short buffers, since a prediction may bring a single row.
        bytes = ByteBuffer.wrap(in.readNBytes(BUFFER_BYTES));
        ended = bytes.capacity() < BUFFER_BYTES;
        chars = CharBuffer.allocate(bytes.capacity() + 2);
        if (fill() && chars.get(0) == '\uFEFF') {
            chars.get();
        }
    }

    private static Charset detect(String start) {
        if (start.startsWith("\u00FF\u00FE\0\0") || start.startsWith("\0\0\u00FE\u00FF")) {
            return Charset.forName("UTF-32");
        }
        if (start.startsWith("\u00FF\u00FE") || start.matches("(?s)([^\0]\0){2}.*")) {
            return StandardCharsets.UTF_16LE;
        }
        if (start.startsWith("\u00FE\u00FF") || start.matches("(?s)(\0[^\0]){2}.*")) {
            return StandardCharsets.UTF_16BE;
        }
        return StandardCharsets.UTF_8;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        if (!chars.hasRemaining() && !fill()) {
            return -1;
        }
        int count = Math.min(length, chars.remaining());
        chars.get(target, offset, count);
        return count;
    }

    private boolean fill() throws IOException {
        chars.clear();
        while (chars.position() == 0 && (!ended || bytes.hasRemaining())) {
            if (!ended) {
                bytes.compact();
                int count = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
                ended = count < bytes.remaining();
                bytes.position(bytes.position() + count).flip();
            }
            CoderResult result = decoder.decode(bytes, chars, ended);
            if (result.isError() && chars.position() == 0) {
                turnWestern();
            }
        }
        chars.flip();
        follow(chars.array(), chars.limit());
        return chars.hasRemaining();
    }

    private void turnWestern() {
        if (given || !ascii || !decoder.charset().equals(StandardCharsets.UTF_8)) {
            throw fault(turned ? "The text is neither UTF-8 nor windows-1252." : "A byte here is not " + name() + ".");
        }
        decoder = WESTERN.newDecoder();
        turned = true;
    }

    /** Counts lines and columns for messages, and refuses text that a guessed code page turns into nonsense. */
    private void follow(char[] text, int length) {
        int lineStart = 0;
        for (int i = nextUnusual(text, 0, length); i < length; i = nextUnusual(text, i + 1, length)) {
            char c = text[i];
            char before = i == 0 ? previous : text[i - 1];
            if (c == '\r' || c == '\n') {
                line += c == '\n' && before == '\r' ? 0 : 1;
                column = 1;
                lineStart = i + 1;
            } else if (c >= 0x80) {
                ascii = false;
                run = before >= 0x80 ? run + 1 : 1;
                // Ã or Â before a symbol is how a UTF-8 letter looks in windows-1252.
                if (turned && (run > LONGEST_RUN_OF_ACCENTS || ((before == 'Ã' || before == 'Â') && c < 'À'))) {
                    column += i - lineStart;
                    throw fault("The text is neither UTF-8 nor a Western language in windows-1252.");
                }
            }
        }
        column += length - lineStart;
        previous = length == 0 ? previous : text[length - 1];
    }

    /** The place of the next character that is a control or beyond ASCII, or else {@code length}. */
    private static int nextUnusual(char[] text, int from, int length) {
        int i = from;
        while (i < length && (char) (text[i] - ' ') < 0x80 - ' ') {
            i++;
        }
        return i;
    }

    private UnreadableFile fault(String cause) {
        return new UnreadableFile(line, (int) Math.min(column, Integer.MAX_VALUE), cause + REMEDY);
    }

    private String name() {
        return decoder.charset().name().toLowerCase(Locale.ROOT);
    }

    void explain(ReadingNotes notes) {
        if (!given) {
            notes.guess("encoding", name(), turned ? "The text is not UTF-8." : "The bytes fit it.");
        }
        if (turned) {
            notes.warn("The text is not UTF-8 and was read as windows-1252. If it is in another code page, such as"
                    + " windows-1250, name that with the option encoding.");
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
