package io.wolfpack.input.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** DuckDB writes the files, and shares no code with the reader. */
class ParquetTest {
    private static final String ORDERS =
            "select 'u' || i % 97 as user, case when i % 11 > 0 then i * 7919 % 1000 end as"
                    + " item, i + 0.25::double as value, date '2026-03-01' + (i // 100)::int as day from range(5000) t(i)";

    @TempDir
    Path folder;

    private Path write(String query, String options) throws SQLException, IOException {
        Path file = Files.createTempFile(folder, "table", "");
        try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = duck.createStatement()) {
            statement.execute("copy (" + query + ") to '" + file + "' (format " + options + ")");
        }
        return file;
    }

    private String cells(String query, String flags) throws SQLException, IOException {
        return Cells.of(Input.of(write(query, "parquet")), flags);
    }

    @ParameterizedTest
    @ValueSource(strings = {"snappy", "zstd, parquet_version v2", "gzip", "lz4_raw", "uncompressed"})
    void everyPackingGivesTheRowsOfTheCsv(String codec) throws SQLException, IOException {
        assertThat(Cells.of(Input.of(write(ORDERS, "parquet, row_group_size 2048, compression " + codec)), ""))
                .isEqualTo(Cells.of(Input.of(write(ORDERS, "csv")), ""));
    }

    @Test
    void typesBecomeTheTextThatMeansTheSame() throws SQLException, IOException {
        assertThat(cells("""
                select timestamp '1969-12-31 23:59:59.5' a, '2026-03-01 08:26:00'::timestamp_ns b,
                  '2026-03-01 08:26:00'::timestamp_ms c, timestamptz '2026-03-01 08:26:00+02' d, -1.50::decimal(9,2) e,
                  1.125::decimal(30,3) f, 101::double g, 'nan'::double h, 0.1::float i, 4000000000::uinteger j, true k,
                  '00000000-0000-0001-0000-00000000000f'::uuid l, 'é' m, 7 __index_level_0__""", ""))
                .isEqualTo("[, a, b, c, d, e, f, g, h, i, j, k, l, m][7, 1969-12-31T23:59:59, 2026-03-01T08:26:00,"
                        + " 2026-03-01T08:26:00, 2026-03-01T06:26:00Z, -1.5, 1.125, 101, , 0.1, 4000000000, true,"
                        + " 00000000-0000-0001-0000-00000000000f, é]");
    }

    @Test
    void aListOfItemsMakesARowForEach() throws SQLException, IOException {
        String orders = "select * from (values ({id: 'a'}, [{sku: 'x', n: 1}, {sku: 'y', n: null}], [1, 2]),"
                + " ({id: 'b'}, [], [3]), ({id: 'c'}, null, null), (null, [{sku: 'z', n: 3}], [])) t(who, items, tags)";
        assertThat(cells(orders, "")).isEqualTo("[who.id, items.sku, items.n][a, x, 1][a, y, ][, z, 3]");
        assertThat(cells(orders, "item=tags")).isEqualTo("[who.id, tags][a, 1][a, 2][b, 3]");
    }

    @Test
    void damageIsNamedAndNeverACrash() throws SQLException, IOException {
        byte[] whole = Files.readAllBytes(write(ORDERS + " limit 50", "parquet"));
        assertThatThrownBy(() -> Cells.of(Input.of("a", Arrays.copyOf(whole, whole.length - 1)), ""))
                .hasMessageContaining("cut short");
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 100; trial++) {
            byte[] damaged = whole.clone();
            damaged[random.nextInt(whole.length)] ^= (byte) (1 << random.nextInt(8));
            try {
                Cells.of(Input.of("a", damaged), "");
            } catch (InputException e) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(10);
    }
}
