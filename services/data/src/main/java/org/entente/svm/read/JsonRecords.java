package org.entente.svm.read;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.entente.svm.table.Names;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** Streams objects: one a line, in an array, or in {@code {"rows": […]}}. Nested objects give dotted names. */
final class JsonRecords implements Records {
    private static final int MAX_SPELLINGS = 4;
    private static final int EXACT_DIGITS = 15;
    private static final int FEWEST_NAMED_ROWS = 5;
    private static final Pattern NUMBERED_ROW = Pattern.compile("\\d+\\..*|.*\\.\\d+");
    private static final String ROW_BY_ROW = "Send an object a row: with pandas, use to_json(orient='records').";
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(ReadLimits.JSON_NESTING)
                    .maxStringLength(ReadLimits.ROW_CHARS)
                    .maxNameLength(ReadLimits.NAME_CHARS)
                    .build())
            .build();

    private final JsonParser parser;
    private final int maxColumns;
    private final Set<String> used;
    private final List<String> names = new ArrayList<>();
    private final Map<String, Integer> bySpelling = new HashMap<>();
    private final Map<String, Integer> byKey = new HashMap<>();
    private final List<@Nullable Object> cells = new ArrayList<>();
    private final BitSet filled = new BitSet();
    private boolean wrapped;
    private long rows;
    private long givenCells;
    private long addedCells;
    private long rowChars;
    private long line;

    JsonRecords(Reader text, int maxColumns, Set<String> used) {
        this.used = used;
        this.parser = FACTORY.createParser(ObjectReadContext.empty(), text);
        this.maxColumns = maxColumns;
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public long line() {
        return line;
    }

    @Override
    public @Nullable Object @Nullable [] next() throws IOException {
        try {
            if (nextRow()) {
                rows++;
                givenCells += filled.cardinality();
                addedCells += cells.size() - filled.cardinality();
                ReadLimits.checkPadding(givenCells, addedCells);
                return cells.toArray();
            }
            refuseWholeFrame(rows == 1);
            return null;
        } catch (JacksonIOException e) {
            throw e.getCause();
        } catch (JacksonException e) {
            String cause = e.getOriginalMessage()
                    .replaceAll(" ?\\((start marker|not recognized|for root).*|, from `[^`]*`", "");
            throw fault(parser.currentLocation(), "This is not valid JSON: " + cause + ".");
        }
    }

    private boolean nextRow() {
        for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
            if (token == JsonToken.START_OBJECT) {
                boolean first = line == 0 && parser.streamReadContext().getNestingDepth() == 1;
                line = parser.currentTokenLocation().getLineNr();
                rowChars = 0;
                filled.clear();
                Collections.fill(cells, null);
                if (readObject("", first)) {
                    return true;
                }
            } else if (token == JsonToken.PROPERTY_NAME) {
                throw fault("There is no field " + UnreadableFile.quote(parser.currentName()) + " beside rows.");
            } else if (!token.isStructEnd() && (token != JsonToken.START_ARRAY || wrapped || line > 0)) {
                throw fault("Each row must be an object, as in {\"age\": 63, \"sex\": \"male\"}. " + ROW_BY_ROW);
            }
        }
        return false;
    }

    /** False if the object turns out to be the wrapper around the rows. */
    private boolean readObject(String prefix, boolean mayWrap) {
        while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
            String name = prefix.isEmpty() ? parser.currentName() : prefix + parser.currentName();
            JsonToken token = parser.nextToken();
            if (token == JsonToken.START_ARRAY && mayWrap && name.equals("rows")) {
                if (!names.isEmpty()) {
                    throw fault("There is no field " + UnreadableFile.quote(names.get(0)) + " beside rows.");
                }
                wrapped = true;
                return false;
            } else if (token == JsonToken.START_ARRAY) {
                throw fault(UnreadableFile.quote(name) + " holds a list. A cell takes one value, and a list of rows"
                        + " goes in {\"rows\": […]}. " + ROW_BY_ROW);
            } else if (token == JsonToken.START_OBJECT) {
                readObject(name + ".", false);
            } else {
                set(name, token == JsonToken.VALUE_NULL ? null : token.isNumeric() ? number() : text());
            }
        }
        return true;
    }

    /** A long whole number is likely an identifier, of which a double would lose the last digits. */
    private Object number() {
        boolean isLong = parser.currentToken() == JsonToken.VALUE_NUMBER_INT && parser.getStringLength() > EXACT_DIGITS;
        return isLong ? parser.getDecimalValue() : (Object) parser.getDoubleValue();
    }

    /** By default pandas writes a whole table as one object of objects, which would pass for a single nested row. */
    private void refuseWholeFrame(boolean oneObject) {
        if (!oneObject || wrapped || names.size() < 2 || !names.stream().allMatch(name -> name.contains("."))) {
            return;
        }
        long outer = names.stream()
                .map(name -> name.substring(0, name.indexOf('.')))
                .distinct()
                .count();
        long inner = names.stream()
                .map(name -> name.substring(name.indexOf('.')))
                .distinct()
                .count();
        boolean numbered =
                names.stream().allMatch(name -> NUMBERED_ROW.matcher(name).matches());
        boolean grid = outer > 1 && inner >= FEWEST_NAMED_ROWS && outer * inner == names.size();
        // A model may truly have such columns, and then one nested row is what it is sent.
        boolean modelInput = names.stream().anyMatch(name -> used.contains(Names.key(name)));
        if ((numbered || grid) && !modelInput) {
            throw new UnreadableFile(1, 1, "This is a whole table in one JSON object. " + ROW_BY_ROW);
        }
    }

    private String text() {
        String text = parser.getString();
        rowChars += text.length();
        if (rowChars > ReadLimits.ROW_CHARS) {
            throw fault("The row is over the limit of " + ReadLimits.ROW_CHARS + " characters.");
        }
        return text;
    }

    private void set(String name, @Nullable Object value) {
        Integer column = bySpelling.get(name);
        if (column == null) {
            column = byKey.computeIfAbsent(Names.key(name), key -> addColumn(name));
            if (bySpelling.size() < MAX_SPELLINGS * names.size()) {
                bySpelling.put(name, column);
            }
        }
        if (filled.get(column)) {
            throw fault("The row names " + UnreadableFile.quote(name) + " twice. Remove or rename one.");
        }
        filled.set(column);
        cells.set(column, value);
    }

    private int addColumn(String name) {
        if (names.size() == maxColumns) {
            refuseWholeFrame(rows == 0);
            throw ReadLimits.tooManyColumns(line, maxColumns);
        }
        names.add(name);
        cells.add(null);
        return names.size() - 1;
    }

    private UnreadableFile fault(String reason) {
        return fault(parser.currentTokenLocation(), reason);
    }

    private static UnreadableFile fault(TokenStreamLocation place, String reason) {
        return new UnreadableFile(Math.max(1, place.getLineNr()), Math.max(1, place.getColumnNr()), reason);
    }
}
