package io.wolfpack.input.read;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** Hands one column of one row group to Apache's decoders, a page at a time. */
final class ParquetPages implements PageReader {
    private final String name;
    private final FileChannel file;
    private final ColumnMetaData chunk;
    private long position;
    private long values;
    private long unpacked;

    ParquetPages(String name, FileChannel file, ColumnMetaData chunk) {
        this.name = name;
        this.file = file;
        this.chunk = chunk;
        long dictionary = chunk.getDictionary_page_offset();
        position = dictionary > 0 ? Math.min(dictionary, chunk.getData_page_offset()) : chunk.getData_page_offset();
    }

    @Override
    public long getTotalValueCount() {
        return chunk.getNum_values();
    }

    @Override
    public @Nullable DictionaryPage readDictionaryPage() {
        long start = position;
        Page page = nextPage();
        if (page.header.getType() != PageType.DICTIONARY_PAGE) {
            position = start;
            return null;
        }
        DictionaryPageHeader header = page.header.getDictionary_page_header();
        return new DictionaryPage(unpack(page, 0), header.getNum_values(), encoding(header.getEncoding()));
    }

    @Override
    public @Nullable DataPage readPage() {
        while (values < chunk.getNum_values()) {
            Page page = nextPage();
            if (page.header.getType() == PageType.DATA_PAGE) {
                DataPageHeader header = page.header.getData_page_header();
                values += header.getNum_values();
                return new DataPageV1(
                        unpack(page, 0),
                        header.getNum_values(),
                        page.header.getUncompressed_page_size(),
                        null,
                        encoding(header.getRepetition_level_encoding()),
                        encoding(header.getDefinition_level_encoding()),
                        encoding(header.getEncoding()));
            }
            if (page.header.getType() == PageType.DATA_PAGE_V2) {
                return versionTwo(page);
            }
        }
        return null;
    }

    private DataPage versionTwo(Page page) {
        DataPageHeaderV2 header = page.header.getData_page_header_v2();
        int repetitions = header.getRepetition_levels_byte_length();
        int levels = repetitions + header.getDefinition_levels_byte_length();
        values += header.getNum_values();
        return DataPageV2.uncompressed(
                header.getNum_rows(),
                header.getNum_nulls(),
                header.getNum_values(),
                BytesInput.from(page.bytes, 0, repetitions),
                BytesInput.from(page.bytes, repetitions, levels - repetitions),
                encoding(header.getEncoding()),
                header.isIs_compressed()
                        ? unpack(page, levels)
                        : BytesInput.from(page.bytes, levels, page.bytes.length - levels),
                null);
    }

    private record Page(PageHeader header, byte[] bytes) {}

    private Page nextPage() {
        try {
            Gzip.Counted in =
                    new Gzip.Counted(new BufferedInputStream(Channels.newInputStream(file.position(position)), 1024));
            PageHeader header = Util.readPageHeader(in);
            unpacked += header.getUncompressed_page_size();
            Limits.checkUnpacked(name, file.size(), unpacked);
            if (header.getUncompressed_page_size() > Limits.heldBytes()) {
                throw InputException.in(name, "has a page of over a third of the heap; give Java a larger heap");
            }
            byte[] bytes = in.readNBytes(header.getCompressed_page_size());
            position += in.count;
            CRC32 sum = new CRC32();
            sum.update(bytes);
            if (header.isSetCrc() && header.getCrc() != (int) sum.getValue()) {
                throw new IOException("a checksum is wrong");
            }
            return new Page(header, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private BytesInput unpack(Page page, int from) {
        byte[] packed = Arrays.copyOfRange(page.bytes, from, page.bytes.length);
        int size = page.header.getUncompressed_page_size() - from;
        byte[] bytes = size == 0
                ? new byte[0]
                : switch (chunk.getCodec()) {
                    case UNCOMPRESSED -> packed;
                    case SNAPPY -> unpack(new SnappyDecompressor(), packed, size);
                    case ZSTD -> unpack(new ZstdDecompressor(), packed, size);
                    case LZ4_RAW -> unpack(new Lz4Decompressor(), packed, size);
                    case GZIP -> gunzip(packed, size);
                    default ->
                        throw InputException.in(
                                name, "is packed with " + chunk.getCodec() + "; write it with snappy, zstd or gzip");
                };
        if (bytes.length != size) {
            throw new IllegalStateException("a page has the wrong length");
        }
        return BytesInput.from(bytes);
    }

    private static byte[] unpack(Decompressor codec, byte[] packed, int size) {
        byte[] bytes = new byte[size];
        int length = codec.decompress(packed, 0, packed.length, bytes, 0, size);
        return length == size ? bytes : new byte[0];
    }

    private static byte[] gunzip(byte[] packed, int size) {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
            return in.readNBytes(size + 1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
        return Encoding.valueOf(stored.name());
    }
}
