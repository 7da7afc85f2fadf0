package io.wolfpack.input.read;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.UUID;
import java.util.function.BiConsumer;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;

/** How each type of Parquet value becomes a cell. Old writers give a converted type, and newer ones a logical type too. */
final class ParquetCells {
    private static final int JULIAN_DAY_OF_1970 = 2_440_588;

    private ParquetCells() {}

    static BiConsumer<ColumnReader, Row> of(SchemaElement column) {
        LogicalType logical = column.isSetLogicalType() ? column.getLogicalType() : new LogicalType();
        String converted = String.valueOf(column.getConverted_type());
        if (logical.isSetTIMESTAMP()) {
            TimeUnit unit = logical.getTIMESTAMP().getUnit();
            long inSecond = unit.isSetMILLIS() ? 1000 : unit.isSetMICROS() ? 1_000_000 : 1_000_000_000;
            return times(inSecond, logical.getTIMESTAMP().isIsAdjustedToUTC());
        }
        if (converted.startsWith("TIMESTAMP")) {
            return times(converted.endsWith("MILLIS") ? 1000 : 1_000_000, true);
        }
        if (logical.isSetDATE() || column.getConverted_type() == ConvertedType.DATE) {
            return (in, row) ->
                    row.addCell(LocalDate.ofEpochDay(in.getInteger()).toString());
        }
        if (logical.isSetDECIMAL() || column.getConverted_type() == ConvertedType.DECIMAL) {
            int scale = logical.isSetDECIMAL() ? logical.getDECIMAL().getScale() : column.getScale();
            return (in, row) -> row.addNumber(plain(new BigDecimal(unscaled(in, column.getType()), scale)));
        }
        if (logical.isSetUUID()) {
            return (in, row) -> {
                ByteBuffer bits = ByteBuffer.wrap(in.getBinary().getBytes());
                row.addCell(new UUID(bits.getLong(), bits.getLong()).toString());
            };
        }
        return logical.isSetFLOAT16()
                ? ParquetCells::addHalf
                : physical(column.getType(), converted.startsWith("UINT"));
    }

    private static BiConsumer<ColumnReader, Row> physical(Type type, boolean unsigned) {
        return switch (type) {
            case BOOLEAN -> (in, row) -> row.addCell(String.valueOf(in.getBoolean()));
            case INT32 ->
                (in, row) -> row.addNumber(
                        unsigned ? Integer.toUnsignedString(in.getInteger()) : Integer.toString(in.getInteger()));
            case INT64 ->
                (in, row) ->
                        row.addNumber(unsigned ? Long.toUnsignedString(in.getLong()) : Long.toString(in.getLong()));
            case FLOAT -> (in, row) -> addReal(row, in.getFloat(), true);
            case DOUBLE -> (in, row) -> addReal(row, in.getDouble(), false);
            case INT96 -> ParquetCells::addSparkTime;
            default -> (in, row) -> row.addCell(in.getBinary().getBytesUnsafe());
        };
    }

    /** pandas turns a column of whole ids into reals once one is missing, so 101.0 is 101 and NaN is empty. */
    private static void addReal(Row row, double value, boolean single) {
        if (Double.isNaN(value)) {
            row.addCell("");
        } else if (value == Math.rint(value) && Math.abs(value) < 1e18) {
            row.addNumber(Long.toString((long) value));
        } else {
            row.addNumber(single ? Float.toString((float) value) : Double.toString(value));
        }
    }

    private static void addHalf(ColumnReader in, Row row) {
        int bits = littleEndian(in).getShort();
        int exponent = (bits >> 10) & 0x1f;
        int fraction = bits & 0x3ff;
        double size = exponent == 0x1f
                ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
                : Math.scalb((double) (exponent == 0 ? 2 * fraction : 0x400 + fraction), exponent - 25);
        addReal(row, bits < 0 ? -size : size, true);
    }

    private static BigInteger unscaled(ColumnReader in, Type type) {
        return switch (type) {
            case INT32 -> BigInteger.valueOf(in.getInteger());
            case INT64 -> BigInteger.valueOf(in.getLong());
            default -> new BigInteger(in.getBinary().getBytes());
        };
    }

    private static String plain(BigDecimal number) {
        return Math.abs(number.scale()) > 400
                ? number.toString()
                : number.stripTrailingZeros().toPlainString();
    }

    /** Nanoseconds of the day, then the Julian day. */
    private static void addSparkTime(ColumnReader in, Row row) {
        ByteBuffer bits = littleEndian(in);
        long seconds = Math.floorDiv(bits.getLong(), 1_000_000_000);
        row.addCell(time(seconds + ((long) bits.getInt() - JULIAN_DAY_OF_1970) * Dates.DAY, true));
    }

    private static ByteBuffer littleEndian(ColumnReader in) {
        return ByteBuffer.wrap(in.getBinary().getBytes()).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static BiConsumer<ColumnReader, Row> times(long inSecond, boolean utc) {
        return (in, row) -> row.addCell(time(Math.floorDiv(in.getLong(), inSecond), utc));
    }

    /** A time without a zone stays so, to be read in the user's. */
    private static String time(long seconds, boolean utc) {
        return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC))
                + (utc ? "Z" : "");
    }
}
