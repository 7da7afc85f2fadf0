package io.wolfpack.input.read;

import java.util.List;
import java.util.regex.Pattern;

/** Kinds of file that are not read, by how they start, so that the refusal can say what a file is and what to do. */
final class OtherKinds {
    private static final String EXPORT = "; export the table as CSV or Parquet";
    private static final String UNPACK = "; unpack it first";
    private static final String SAVE = "; save it as xlsx or CSV";

    /** The start is a pattern over bytes read as ISO 8859-1. */
    private record Kind(String start, String what) {}

    private static final List<Kind> KINDS = List.of(
            new Kind("\\xd0\\xcf\\x11\\xe0", "an old or encrypted Excel file" + SAVE),
            new Kind("SQLite format 3\\x00", "an SQLite database" + EXPORT),
            new Kind(".{8}DUCK.\\x00", "a DuckDB database" + EXPORT),
            new Kind(".{4}Standard (Jet|ACE) DB", "an Access database" + EXPORT),
            new Kind("PGDMP", "a PostgreSQL dump" + EXPORT),
            new Kind(".{257}ustar[\\x00 ]", "a tar archive" + UNPACK),
            new Kind("\\x1f\\x8b", "a gzip file inside another archive" + UNPACK),
            new Kind("BZh\\d1AY&SY", "packed with bzip2" + UNPACK),
            new Kind("\\xfd7zXZ", "packed with xz" + UNPACK),
            new Kind("\\x28\\xb5\\x2f\\xfd", "packed with zstd" + UNPACK),
            new Kind("\\x04\\x22\\x4d\\x18", "packed with LZ4" + UNPACK),
            new Kind("7z\\xbc\\xaf", "a 7z archive" + UNPACK),
            new Kind("Rar!\\x1a", "a RAR archive" + UNPACK),
            new Kind("PARE\\x15|PARE.*\\x00", "an encrypted Parquet file" + EXPORT),
            new Kind("ARROW1\\x00|FEA1\\x00", "an Arrow or Feather file" + EXPORT),
            new Kind("ORC[\\x00-\\x08\\x0a\\x11].*\\x00", "an ORC file" + EXPORT),
            new Kind("Obj\\x01", "an Avro file" + EXPORT),
            new Kind("\\x89HDF", "an HDF5 file" + EXPORT),
            new Kind("\\x93NUMPY", "a NumPy array" + EXPORT),
            new Kind("\\x80[\\x02-\\x05]", "a Python pickle" + EXPORT),
            new Kind("RD[XA][23]\\n|X\\n\\x00\\x00", "an R data file" + EXPORT),
            new Kind("%PDF-", "a PDF document" + EXPORT),
            new Kind("\\x89PNG|\\xff\\xd8\\xff|GIF8[79]a", "a picture" + EXPORT),
            new Kind("WOLFPACK\\x00", "a Wolfpack state; give it to --state or to show"),
            new Kind("(?i)\\s*<(!doctype html|html|table)[\\s>]", "a web page, whatever its name says" + SAVE),
            new Kind("\\s*<\\?xml\\s", "XML" + SAVE));

    private OtherKinds() {}

    /** Refuses a file that is no text, or is markup. Plain text costs one look at its bytes. */
    static void refuse(String file, String start) {
        boolean plain = start.chars().allMatch(c -> c >= '\t' && c < 0x7f && c != '<' && c != '%');
        for (Kind kind : plain ? List.<Kind>of() : KINDS) {
            if (Pattern.compile(kind.start, Pattern.DOTALL).matcher(start).lookingAt()) {
                throw InputException.in(file, "is " + kind.what);
            }
        }
    }
}
