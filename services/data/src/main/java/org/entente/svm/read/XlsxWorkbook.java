package org.entente.svm.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * An xlsx workbook, transitional or strict, streamed a row at a time. Styles and the references of rows and cells are
 * optional in the standard, and some programs leave them out.
 */
final class XlsxWorkbook implements SheetFile {
    /** A pointer from one part to another. */
    private record Relation(String id, String type, String target) {}

    private static final int LETTERS = 26;

    private final ZipFile zip;
    private final List<Sheet> sheets = new ArrayList<>();
    private final List<String> sharedStrings = new ArrayList<>();
    private final SheetStyles styles = new SheetStyles();

    XlsxWorkbook(ZipFile zip, ParserGuard guard) throws IOException {
        this.zip = zip;
        WorkbookGuard.check(zip, guard);
        String workbook = target(relations(""), "/officeDocument", "xl/workbook.xml");
        if (workbook.endsWith(".bin")) {
            throw FileSignatures.unsupported("a binary workbook (xlsb)");
        }
        if (workbook.startsWith("word/") || workbook.startsWith("ppt/")) {
            throw FileSignatures.unsupported("a Word or PowerPoint file");
        }
        List<Relation> relations = relations(workbook);
        readSheets(workbook, relations);
        if (sheets.isEmpty()) {
            throw guard.damaged();
        }
        readStyles(target(relations, "/styles", "xl/styles.xml"));
        try (XmlPart part = heldPart(target(relations, "/sharedStrings", "xl/sharedStrings.xml"))) {
            while (part.find("si")) {
                sharedStrings.add(part.richText());
            }
        }
    }

    /** Opens a part that is kept in memory, and so must not be one that was checked only row by row. */
    private XmlPart heldPart(String name) throws IOException {
        if (WorkbookGuard.isSheet(name)) {
            throw new IOException("A sheet stands in place of another part");
        }
        return new XmlPart(zip, name);
    }

    private List<Relation> relations(String from) throws IOException {
        String folder = from.substring(0, from.lastIndexOf('/') + 1);
        List<Relation> relations = new ArrayList<>();
        try (XmlPart part = heldPart(folder + "_rels/" + from.substring(folder.length()) + ".rels")) {
            while (part.find("Relationship")) {
                String target = part.attribute("Target");
                String path = target.startsWith("/") ? target.substring(1) : folder + target;
                relations.add(new Relation(
                        part.attribute("Id"),
                        part.attribute("Type"),
                        path.replaceAll("(?<![^/])(?:[^/]++/\\.\\./|\\./)", "")));
            }
        }
        return relations;
    }

    private static String target(List<Relation> relations, String type, String usual) {
        return relations.stream()
                .filter(relation -> relation.type().endsWith(type))
                .map(Relation::target)
                .findFirst()
                .orElse(usual);
    }

    private void readSheets(String workbook, List<Relation> relations) throws IOException {
        Map<String, String> targets = new HashMap<>();
        relations.forEach(relation -> targets.put(relation.id(), relation.target()));
        try (XmlPart part = heldPart(workbook)) {
            while (part.nextWithin("sheets")) {
                if (part.is("workbookPr") && part.attribute("date1904").matches("1|true")) {
                    styles.countFrom1904();
                } else if (part.is("sheet")) {
                    String usual = "xl/worksheets/sheet" + (sheets.size() + 1) + ".xml";
                    boolean visible = part.attribute("state").matches("|visible");
                    sheets.add(new Sheet(
                            part.attribute("name"), visible, targets.getOrDefault(part.attribute("id"), usual)));
                }
            }
        }
    }

    private void readStyles(String name) throws IOException {
        try (XmlPart part = heldPart(name)) {
            boolean ofCells = false;
            while (part.nextWithin("cellXfs")) {
                ofCells |= part.is("cellXfs");
                if (part.is("numFmt")) {
                    styles.addFormat(part.number("numFmtId", 0), part.attribute("formatCode"));
                } else if (ofCells && part.is("xf")) {
                    styles.addStyle(part.number("numFmtId", 0));
                }
            }
        }
    }

    @Override
    public List<Sheet> sheets() {
        return sheets;
    }

    @Override
    public SheetParser open(Sheet sheet) throws IOException {
        XmlPart part = new XmlPart(zip, sheet.location());
        return new SheetParser() {
            private int row;

            @Override
            public long nextRow(CellSink sink) throws IOException {
                if (!part.find("row")) {
                    return 0;
                }
                row = Math.max(row + 1, part.number("r", 0));
                for (int column = 0; part.nextWithin("row"); ) {
                    if (part.is("c")) {
                        column = column(part.attribute("r"), column);
                        sink.cell(column++, cell(part));
                    }
                }
                return row;
            }

            @Override
            public void close() throws IOException {
                part.close();
            }
        };
    }

    /** The column of a reference such as AB12, counted from 0. */
    private static int column(String reference, int otherwise) {
        int column = 0;
        for (int i = 0; i < reference.length() && reference.charAt(i) >= 'A'; i++) {
            column = Math.multiplyExact(LETTERS, column) + Character.toUpperCase(reference.charAt(i)) - 'A' + 1;
        }
        return column == 0 ? otherwise : column - 1;
    }

    private @Nullable Object cell(XmlPart part) throws IOException {
        String type = part.attribute("t");
        int style = part.number("s", 0);
        String value = "";
        boolean formula = false;
        while (part.nextWithin("c")) {
            formula |= part.is("f");
            if (part.is("v")) {
                value = part.text();
            } else if (part.is("is")) {
                value = part.richText();
            }
        }
        if (value.isEmpty()) {
            return formula ? UNSAVED_FORMULA : null;
        }
        return switch (type) {
            case "", "n" -> styles.value(Double.parseDouble(value), style);
            case "s" -> sharedStrings.get(Integer.parseInt(value.strip()));
            case "b" -> Boolean.toString(value.equals("1") || value.equals("true"));
            // Text, an error such as #N/A, or a date in ISO's form, which is read as any other text is.
            default -> value;
        };
    }

    /** The archive belongs to the caller. */
    @Override
    public void close() {}
}
