package dev.loopdesk.operations;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.sql.DataSource;
import org.postgresql.PGConnection;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** Writes one zip file: a manifest, each table as PostgreSQL's COPY writes it, the attachments and the key. */
final class Backup {

    /** Its component names are stored. {@code schema} is the version of the last migration. */
    record Manifest(int format, String schema, List<Table> tables, List<Counter> sequences) {}

    record Table(String name, String columns) {}

    record Counter(String name, long next) {}

    static final int FORMAT = 1;
    static final String MANIFEST = "manifest.json";
    static final String KEY = "secrets/encryption-key";
    static final String ATTACHMENTS = "attachments/";

    private Backup() {}

    static void write(DataSource database, Path data, Path file) throws IOException, SQLException {
        // A temporary file is private from the start, and a backup that broke off never has the name of a whole one.
        Path draft = Files.createTempFile(file.toAbsolutePath().getParent(), "loopdesk-", ".part");
        try {
            try (var zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(draft)))) {
                zip.setLevel(Deflater.BEST_SPEED);
                writeTables(database, zip);
                // After the rows, since a file is stored before the row that names it.
                writeFiles(data, data.resolve(ATTACHMENTS), zip);
                writeFiles(data, data.resolve(KEY), zip);
            }
            try (FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                written.force(true);
            }
            Files.move(draft, file);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static void writeTables(DataSource database, ZipOutputStream zip) throws IOException, SQLException {
        try (Connection connection = database.getConnection()) {
            // One snapshot keeps the backup consistent while Loopdesk goes on running.
            connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
            connection.setAutoCommit(false);
            JdbcClient sql = JdbcClient.create(new SingleConnectionDataSource(connection, true));
            var manifest = new Manifest(
                    FORMAT,
                    sql.sql("select version from flyway_schema_history order by installed_rank desc limit 1")
                            .query(String.class)
                            .single(),
                    sql.sql("""
select table_name as name, string_agg(quote_ident(column_name), ',' order by ordinal_position) as columns
from information_schema.columns where table_schema = current_schema and table_name <> 'flyway_schema_history' group by 1 order by 1""").query(Table.class).list(),
                    sql.sql(
                                    "select sequencename as name, coalesce(last_value, 0) + 1 as next from pg_sequences where schemaname = current_schema")
                            .query(Counter.class)
                            .list());
            zip.putNextEntry(new ZipEntry(MANIFEST));
            zip.write(new ObjectMapper().writeValueAsBytes(manifest));
            for (Table table : manifest.tables()) {
                zip.putNextEntry(new ZipEntry("tables/" + table.name()));
                var rows = new BufferedOutputStream(zip, 1 << 16);
                connection
                        .unwrap(PGConnection.class)
                        .getCopyAPI()
                        .copyOut("copy %s (%s) to stdout".formatted(table.name(), table.columns()), rows);
                rows.flush();
            }
        }
    }

    private static void writeFiles(Path data, Path start, ZipOutputStream zip) throws IOException {
        try (Stream<Path> all = Files.exists(start) ? Files.walk(start) : Stream.empty()) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                try (InputStream content = Files.newInputStream(file)) {
                    zip.putNextEntry(
                            new ZipEntry(data.relativize(file).toString().replace('\\', '/')));
                    content.transferTo(zip);
                } catch (NoSuchFileException deletedMeanwhile) {
                    // Someone has just deleted the attachment.
                }
            }
        }
    }
}
