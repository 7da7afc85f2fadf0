package io.wolfpack.input.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.zip.GZIPOutputStream;

/** Short ways to read text in tests. */
final class Samples {
    private Samples() {}

    static Input file(String text) {
        return Input.of("shop.csv", text.getBytes(UTF_8));
    }

    /** Takes flags as "wide batch=2". */
    static ReadOptions options(String flags) {
        ReadOptions options = ReadOptions.DEFAULTS;
        for (String flag : flags.split(" ")) {
            String[] parts = flag.split("=", 2);
            options = flag.isEmpty() ? options : options.with(parts[0], parts.length == 1 ? "true" : parts[1]);
        }
        return options;
    }

    static Rounds open(String flags, Input... files) {
        return Rounds.ofUsers(List.of(files), options(flags), 100);
    }

    /** Returns each round as "label user/item=value ...". */
    static List<String> drain(Rounds rounds) {
        try (rounds) {
            List<String> all = new ArrayList<>();
            for (Round round = rounds.next(); round != null; round = rounds.next()) {
                StringJoiner text = new StringJoiner(" ").add(round.label());
                for (int entry = 0; entry < round.size(); entry++) {
                    text.add(round.userId(entry) + "/" + round.item(entry) + "=" + round.value(entry));
                }
                all.add(text.toString().strip());
            }
            return all;
        }
    }

    static List<String> rounds(String text, String flags) {
        return drain(open(flags, file(text)));
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
