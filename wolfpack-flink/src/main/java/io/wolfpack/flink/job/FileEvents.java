package io.wolfpack.flink.job;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.wolfpack.flink.SlateEvent;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.time.ZoneId;
import java.util.OptionalLong;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.connector.file.src.FileSource;
import org.apache.flink.connector.file.src.enumerate.NonSplittingRecursiveEnumerator;
import org.apache.flink.connector.file.src.reader.SimpleStreamFormat;
import org.apache.flink.core.fs.FSDataInputStream;
import org.apache.flink.core.fs.Path;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.types.Either;
import org.jspecify.annotations.Nullable;

/** A file with one event a line. Its rounds close when it ends, so the lines may come in any order. */
final class FileEvents extends SimpleStreamFormat<Either<Message, SlateEvent>> {
    private static final long serialVersionUID = 1;

    private final String name;
    private final ZoneId zone;

    private FileEvents(String name, ZoneId zone) {
        this.name = name;
        this.zone = zone;
    }

    static DataStream<Either<Message, SlateEvent>> read(
            StreamExecutionEnvironment env, java.nio.file.Path file, String name, ZoneId zone) {
        var source = FileSource.forRecordStreamFormat(new FileEvents(name, zone), new Path(file.toUri()))
                // The default would silently skip a name that starts with a dot or an underscore.
                .setFileEnumerator(() -> new NonSplittingRecursiveEnumerator(any -> true))
                .build();
        return env.fromSource(source, WatermarkStrategy.noWatermarks(), "file");
    }

    @Override
    public Reader<Either<Message, SlateEvent>> createReader(Configuration config, FSDataInputStream stream) {
        // This charset keeps every byte, so the parser can refuse those that are not UTF-8.
        BufferedReader lines = new BufferedReader(new InputStreamReader(stream, ISO_8859_1));
        return new Reader<>() {
            private long number;

            @Override
            public @Nullable Either<Message, SlateEvent> read() throws IOException {
                for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                    number++;
                    if (!line.isBlank()) {
                        return parse(line.getBytes(ISO_8859_1), number);
                    }
                }
                return null;
            }

            @Override
            public void close() throws IOException {
                lines.close();
            }
        };
    }

    private Either<Message, SlateEvent> parse(byte[] line, long number) {
        try {
            return Either.Right(EventParser.parse(line, OptionalLong.empty(), zone));
        } catch (IllegalArgumentException e) {
            return Either.Left(Message.unreadable(name + ", line " + number, String.valueOf(e.getMessage()), line));
        }
    }

    @Override
    public TypeInformation<Either<Message, SlateEvent>> getProducedType() {
        return Pipeline.INPUT;
    }
}
