package io.wolfpack.input.read;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.parquet.VersionParser.ParsedVersion;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;

/**
 * A Parquet file, whose nested fields are named and whose lists are read as in JSON. Apache's library decodes the
 * pages; its own file reader needs Hadoop, so the footer is followed here. Rows count from 1.
 */
final class ParquetFile implements Format {
    /** What pandas calls an index that has no name. In its CSV that column comes first, under an empty name. */
    private static final String PANDAS_INDEX = "__index_level_0__";

    private static final int TAIL = 8;

    /**
     * A place in the schema.
     *
     * @param list the outermost list that holds it, or ""
     * @param elementLevel the definition level from which that list has an element
     */
    private record Place(String name, int repetition, int definition, String list, int elementLevel) {}

    private record Column(int chunk, Place place, SchemaElement type) {}

    private final Input input;
    private final Path file;
    private final FileMetaData footer;
    private final List<Column> columns = new ArrayList<>();

    private ParquetFile(Input input, Path file, FileMetaData footer) {
        this.input = input;
        this.file = file;
        this.footer = footer;
    }

    static Format of(Input input, ReadOptions options) throws IOException {
        Path file = input.file();
        try (FileChannel channel = FileChannel.open(file)) {
            ByteBuffer tail = ByteBuffer.allocate(TAIL).order(ByteOrder.LITTLE_ENDIAN);
            channel.read(tail, Math.max(0, channel.size() - TAIL));
            if (!new String(tail.array(), 4, 4, StandardCharsets.ISO_8859_1).equals("PAR1")) {
                throw InputException.in(
                        input.name(), "is a Parquet file that was cut short, or is still being written");
            }
            channel.position(channel.size() - TAIL - tail.getInt(0));
            ParquetFile parquet = new ParquetFile(
                    input, file, Util.readFileMetaData(new BufferedInputStream(Channels.newInputStream(channel))));
            parquet.findColumns(options);
            return parquet;
        } catch (IOException | RuntimeException e) {
            throw damaged(input, e);
        }
    }

    private void findColumns(ReadOptions options) {
        Iterator<SchemaElement> schema = footer.getSchema().iterator();
        addChildren(schema, schema.next(), new Place("", 0, 0, "", 0), false, 0);
        List<String> keys = columns.stream()
                .map(column -> column.place.list.isEmpty() ? column.place.name : column.place.list)
                .distinct()
                .toList();
        List<String> lists = columns.stream()
                .map(column -> column.place.list)
                .filter(list -> !list.isEmpty())
                .distinct()
                .toList();
        ListPath spread = ListPath.choose(options, keys, lists);
        columns.removeIf(column ->
                column.place.repetition > 1 || (column.place.repetition == 1 && !spread.enters(column.place.list)));
        columns.sort(Comparator.comparing(column -> !column.place.name.equals(PANDAS_INDEX)));
    }

    /** A list is three levels deep, or two in old files, and only the outermost has a name of the user's. */
    private void addChildren(
            Iterator<SchemaElement> schema, SchemaElement group, Place at, boolean nameless, int depth) {
        if (depth > 3 * Limits.NESTING) {
            throw InputException.in(input.name(), "is past the limit of " + Limits.NESTING + " levels of nesting");
        }
        for (int i = 0; i < group.getNum_children(); i++) {
            SchemaElement child = schema.next();
            Place place = inside(at, child, nameless || isList(group));
            if (child.getNum_children() == 0 && child.isSetType()) {
                columns.add(new Column(columns.size(), place, child));
            } else {
                boolean wrapper = isList(group)
                        && child.getNum_children() == 1
                        && !child.getName().matches("array|.*_tuple");
                addChildren(schema, child, place, wrapper, depth + 1);
            }
        }
    }

    private static Place inside(Place at, SchemaElement child, boolean nameless) {
        String name = nameless ? at.name : at.name + (at.name.isEmpty() ? "" : ".") + child.getName();
        boolean repeated = child.getRepetition_type() == FieldRepetitionType.REPEATED;
        int definition = at.definition + (child.getRepetition_type() == FieldRepetitionType.REQUIRED ? 0 : 1);
        return repeated && at.repetition == 0
                ? new Place(name, 1, definition, name, definition)
                : new Place(name, at.repetition + (repeated ? 1 : 0), definition, at.list, at.elementLevel);
    }

    private static boolean isList(SchemaElement group) {
        return group.getConverted_type() == ConvertedType.LIST
                || (group.isSetLogicalType() && group.getLogicalType().isSetLIST());
    }

    /** The library reports damage by whatever unchecked exception its decoding runs into. */
    private static InputException damaged(Input input, Exception e) {
        return e instanceof InputException clear
                ? clear
                : InputException.in(input.name(), "is a damaged or encrypted Parquet file; write it again, or as CSV");
    }

    @Override
    public boolean startsWithHeader() {
        return true;
    }

    @Override
    public Rows open() throws IOException {
        return new Records(FileChannel.open(file));
    }

    /** One column of the current row group. */
    private final class Cursor {
        final Place place;
        final ColumnReader values;
        final BiConsumer<ColumnReader, Row> cells;
        long left;

        Cursor(Column column, RowGroup group, FileChannel channel) {
            ColumnMetaData chunk = group.getColumns().get(column.chunk).getMeta_data();
            place = column.place;
            String type = column.type.getType().name();
            PrimitiveType stored = new PrimitiveType(
                    Repetition.OPTIONAL,
                    type.equals("BYTE_ARRAY") ? PrimitiveTypeName.BINARY : PrimitiveTypeName.valueOf(type),
                    column.type.getType_length(),
                    place.name);
            values = new ColumnReaderImpl(
                    new ColumnDescriptor(new String[] {place.name}, stored, place.repetition, place.definition),
                    new ParquetPages(input.name(), channel, chunk),
                    new PrimitiveConverter() {},
                    new ParsedVersion("unknown", null, null));
            cells = ParquetCells.of(column.type);
            left = chunk.getNum_values();
        }

        void add(Row row) {
            if (values.getCurrentDefinitionLevel() == place.definition) {
                cells.accept(values, row);
            } else {
                row.addCell(0, 0);
            }
        }

        void advance() {
            if (left-- == 0) {
                throw new IllegalStateException("a column ends early");
            }
            values.consume();
        }

        boolean continuesList() {
            return left > 0 && values.getCurrentRepetitionLevel() > 0;
        }
    }

    private final class Records implements Rows {
        private final FileChannel channel;
        private final Iterator<RowGroup> groups = footer.getRow_groups().iterator();
        private List<Cursor> cursors = List.of();
        private long leftInGroup;
        private long record;

        Records(FileChannel channel) {
            this.channel = channel;
        }

        @Override
        public boolean next(Row row) {
            row.clear(record);
            if (record == 0) {
                columns.forEach(column -> row.addCell(column.place.name.replace(PANDAS_INDEX, "")));
                record++;
                return true;
            }
            try {
                while (leftInGroup <= 0 && groups.hasNext()) {
                    RowGroup group = groups.next();
                    leftInGroup = columns.isEmpty() ? 0 : group.getNum_rows();
                    cursors = leftInGroup <= 0
                            ? List.of()
                            : columns.stream()
                                    .map(column -> new Cursor(column, group, channel))
                                    .toList();
                }
                if (leftInGroup <= 0) {
                    return false;
                }
                read(row);
                return true;
            } catch (RuntimeException e) {
                throw damaged(input, e);
            }
        }

        /** The list's columns move on with each row, and the others with each record. An empty list leaves an empty row. */
        private void read(Row row) {
            boolean empty = false;
            boolean more = false;
            for (Cursor cursor : cursors) {
                cursor.add(row);
                if (cursor.place.repetition > 0) {
                    empty = cursor.values.getCurrentDefinitionLevel() < cursor.place.elementLevel;
                    cursor.advance();
                    more = cursor.continuesList();
                }
            }
            if (empty) {
                row.clear(record);
            }
            if (!more) {
                for (Cursor cursor : cursors) {
                    if (cursor.place.repetition == 0) {
                        cursor.advance();
                    }
                }
                leftInGroup--;
                record++;
            }
        }

        @Override
        public long position() {
            return (long) ((double) input.size() * record / (footer.getNum_rows() + 1));
        }

        @Override
        public void close() throws IOException {
            channel.close();
        }
    }
}
