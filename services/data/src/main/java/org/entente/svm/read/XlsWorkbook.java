package org.entente.svm.read;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BlankRecord;
import org.apache.poi.hssf.record.BoolErrRecord;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.CellValueRecordInterface;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.ExtendedFormatRecord;
import org.apache.poi.hssf.record.FilePassRecord;
import org.apache.poi.hssf.record.FormatRecord;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.LabelRecord;
import org.apache.poi.hssf.record.LabelSSTRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.RecordFactoryInputStream;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.hssf.record.StringRecord;
import org.apache.poi.poifs.filesystem.DocumentInputStream;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.util.LittleEndian;
import org.jspecify.annotations.Nullable;

/** A workbook of Excel 97 to 2003, streamed a record at a time. Only its shared text is held in memory. */
final class XlsWorkbook implements SheetFile {
    private static final int MAX_GLOBAL_BYTES = 32 << 20;
    private static final int MAX_SHARED_STRINGS = 500_000;

    private final POIFSFileSystem container;
    private final String streamName;
    private final List<Sheet> sheets = new ArrayList<>();
    private final SheetStyles styles = new SheetStyles();
    private SSTRecord sharedStrings = new SSTRecord();

    XlsWorkbook(Path file, ParserGuard guard) throws IOException {
        container = new POIFSFileSystem(file.toFile(), true);
        try {
            streamName = streamName(container);
            checkGlobals();
            readGlobals(guard);
        } catch (IOException | RuntimeException e) {
            container.close();
            throw e;
        }
    }

    private static String streamName(POIFSFileSystem container) {
        Set<String> names = container.getRoot().getEntryNames();
        String other = names.contains("EncryptedPackage")
                ? "a workbook with a password"
                : names.contains("Book") ? "a workbook of Excel 95 or older" : "an Office file without a workbook";
        return names.stream()
                .filter("Workbook"::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> FileSignatures.unsupported(other));
    }

    /** Walks over the records that come before the sheets, since the library would load them whatever their size. */
    private void checkGlobals() throws IOException {
        try (DocumentInputStream in = container.createDocumentInputStream(streamName)) {
            long bytes = 0;
            for (int id = in.readUShort(); id != EOFRecord.sid; id = in.readUShort()) {
                byte[] body = new byte[in.readUShort()];
                in.readFully(body);
                bytes += Integer.BYTES + body.length;
                if (id == FilePassRecord.sid) {
                    throw FileSignatures.unsupported("a workbook with a password");
                }
                if (bytes > MAX_GLOBAL_BYTES
                        || (id == SSTRecord.sid && LittleEndian.getUInt(body, Integer.BYTES) > MAX_SHARED_STRINGS)) {
                    throw UnreadableFile.overLimit(
                            "The workbook has more than 32 MiB of text, styles or media, or over " + MAX_SHARED_STRINGS
                                    + " different texts. Save the sheet as CSV.");
                }
            }
        }
    }

    private void readGlobals(ParserGuard guard) throws IOException {
        try (InputStream in = container.createDocumentInputStream(streamName)) {
            var records = new RecordFactoryInputStream(in, false);
            for (Object record = records.nextRecord(); !(record instanceof EOFRecord); record = records.nextRecord()) {
                if (record == null) {
                    throw guard.damaged();
                } else if (record instanceof BoundSheetRecord sheet) {
                    boolean visible = !sheet.isHidden() && !sheet.isVeryHidden();
                    sheets.add(new Sheet(sheet.getSheetname(), visible, Integer.toString(sheet.getPositionOfBof())));
                } else if (record instanceof FormatRecord format) {
                    styles.addFormat(format.getIndexCode(), format.getFormatString());
                } else if (record instanceof ExtendedFormatRecord style) {
                    styles.addStyle(style.getFormatIndex());
                } else if (record instanceof DateWindow1904Record window && window.getWindowing() == 1) {
                    styles.countFrom1904();
                } else if (record instanceof SSTRecord strings) {
                    sharedStrings = strings;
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
        InputStream in = container.createDocumentInputStream(streamName);
        in.skipNBytes(Integer.parseInt(sheet.location()));
        return new CellRecords(in);
    }

    /** The cells of a sheet follow each other row by row, among records of other kinds. */
    private final class CellRecords implements SheetParser {
        private final InputStream in;
        private final RecordFactoryInputStream records;
        /** A chart within a sheet has a beginning and an end of its own, and cells that are not the sheet's. */
        private int depth;

        private @Nullable CellValueRecordInterface next;

        CellRecords(InputStream in) throws IOException {
            this.in = in;
            this.records = new RecordFactoryInputStream(in, false);
            this.next = nextCell();
        }

        @Override
        public long nextRow(CellSink sink) throws IOException {
            int row = next == null ? -1 : next.getRow();
            for (; next != null && next.getRow() == row; next = nextCell()) {
                sink.cell(next.getColumn(), value(next));
            }
            if (next != null && next.getRow() < row) {
                throw new IOException("The rows are out of order");
            }
            return row + 1L;
        }

        private @Nullable CellValueRecordInterface nextCell() throws IOException {
            do {
                Object record = records.nextRecord();
                if (record == null) {
                    throw new EOFException();
                }
                depth += record instanceof BOFRecord ? 1 : record instanceof EOFRecord ? -1 : 0;
                if (depth == 1 && record instanceof CellValueRecordInterface cell && !(cell instanceof BlankRecord)) {
                    return cell;
                }
            } while (depth > 0);
            return null;
        }

        private @Nullable Object value(CellValueRecordInterface cell) {
            if (cell instanceof NumberRecord number) {
                return styles.value(number.getValue(), cell.getXFIndex());
            } else if (cell instanceof LabelSSTRecord shared) {
                return sharedStrings.getString(shared.getSSTIndex()).getString();
            } else if (cell instanceof LabelRecord label) {
                return label.getValue();
            } else if (cell instanceof BoolErrRecord flag) {
                return flag.isBoolean() ? Boolean.toString(flag.getBooleanValue()) : null;
            }
            return cell instanceof FormulaRecord formula ? savedValue(formula) : null;
        }

        private @Nullable Object savedValue(FormulaRecord formula) {
            return switch (formula.getCachedResultType()) {
                case NUMERIC -> styles.value(formula.getValue(), formula.getXFIndex());
                case BOOLEAN -> Boolean.toString(formula.getCachedBooleanValue());
                case STRING -> formula.hasCachedResultString() ? followingText() : null;
                default -> null;
            };
        }

        /** A formula's text is in a record of its own, which may come after that of a formula shared by many cells. */
        private String followingText() {
            Object record = records.nextRecord();
            return ((StringRecord) (record instanceof StringRecord ? record : records.nextRecord())).getString();
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }

    @Override
    public void close() throws IOException {
        container.close();
    }
}
