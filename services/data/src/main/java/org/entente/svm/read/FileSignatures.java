package org.entente.svm.read;

import java.util.List;
import java.util.regex.Pattern;
import org.entente.svm.read.ReadOptions.FileFormat;
import org.jspecify.annotations.Nullable;

/** Knows binary files by their first bytes, which are given as a character each. */
final class FileSignatures {
    static final String GZIP = "\u001F\u008B";

    private record Unsupported(Pattern start, String what) {
        Unsupported(String start, String what) {
            this(Pattern.compile(start, Pattern.DOTALL), what);
        }
    }

    private static final int SAS_MAGIC_AT = 12;
    private static final String SAS_MAGIC = "\u00C2\u00EA\u0081`\u00B3\u0014\u0011\u00CF";
    private static final List<Unsupported> UNSUPPORTED = List.of(
            new Unsupported("<stata_dta>|[\\x66-\\x73][\\x01\\x02]\\x01", "a Stata file"),
            new Unsupported("HEADER RECORD\\*{7}LIB|\\*\\*COMPRESSED\\*\\*", "a SAS transport file"),
            new Unsupported(".{12}\\xC2\\xEA\\x81\\x63", "a SAS catalog"),
            new Unsupported(".{40}ASCII SPSS PORT FILE", "an SPSS portable file"),
            new Unsupported(".{8}ENCRYPTEDSAV", "an SPSS file with a password"),
            new Unsupported("PARE\\x00|PARE.\\x00", "an encrypted Parquet file"),
            new Unsupported("RD[XAB]\\d\\n|X\\n\\x00\\x00", "a data file of R"),
            new Unsupported("ARROW1\\x00|FEA1\\x00", "an Arrow or Feather file"),
            new Unsupported("ORC[\\x00-\\x08\\x0E-\\x1F]|ORC\\n[\\x00-\\x1F]", "an ORC file"),
            new Unsupported("Obj\\x01", "an Avro file"),
            new Unsupported("\\x89HDF", "an HDF5 file"),
            new Unsupported("\\x93NUMPY", "a NumPy array"),
            new Unsupported("\\x80[\\x02-\\x05]", "a pickle of Python"),
            new Unsupported("MATLAB \\d\\.\\d MAT", "a MATLAB file"),
            new Unsupported("\\x00\\x01\\x00\\x00Standard (Jet|ACE)", "an Access database"),
            new Unsupported("SQLite format", "an SQLite database"),
            new Unsupported("%PDF-", "a PDF file"),
            new Unsupported("BZh\\d1AY", "compressed with bzip2"),
            new Unsupported("\\xFD7zXZ", "compressed with xz"),
            new Unsupported("\\(\\xB5/\\xFD", "compressed with zstd"),
            new Unsupported("7z\\xBC\\xAF", "a 7-Zip archive"),
            new Unsupported("Rar!\\x1A", "a RAR archive"),
            new Unsupported("<\\?xml", "XML"),
            new Unsupported("(?i)<!DOCTYPE|<html", "a web page"),
            new Unsupported(GZIP, "gzipped twice"));

    private FileSignatures() {}

    /**
     * The binary format that starts so, or null for what may be text. Any zip archive counts as xlsx here.
     *
     * @throws UnreadableFile naming the format, if it is known but not read
     */
    static @Nullable FileFormat binaryFormat(String start) {
        if (start.startsWith("PK\3\4")) {
            return FileFormat.XLSX;
        } else if (start.startsWith("\u00D0\u00CF\u0011\u00E0")) {
            return FileFormat.XLS;
        } else if (start.startsWith("PAR1\u0015")) {
            return FileFormat.PARQUET;
        } else if (start.startsWith(SAS_MAGIC, SAS_MAGIC_AT)) {
            return FileFormat.SAS;
        } else if (start.startsWith("$FL2") || start.startsWith("$FL3")) {
            return FileFormat.SPSS;
        }
        for (Unsupported format : UNSUPPORTED) {
            if (format.start().matcher(start).lookingAt()) {
                throw unsupported(format.what());
            }
        }
        return null;
    }

    static UnreadableFile unsupported(String what) {
        return new UnreadableFile("This is " + what + ", which is not read. Export the table as CSV, or send xlsx,"
                + " xls, Parquet, sas7bdat, sav, JSON Lines or LIBSVM.");
    }
}
