package dev.loopdesk.operations;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.loopdesk.platform.CannotStart;
import dev.loopdesk.workflow.EngineSchema;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.postgresql.PGConnection;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** Fills an empty database, embedded or external, from a {@link Backup}. The next start migrates it if it is older. */
final class Restore {

    record Reference(String owner, String name, String definition) {}

    private Restore() {}

    static void read(Path file, DataSource database, Path data) throws IOException, SQLException {
        try (var zip = new ZipFile(file.toFile())) {
            Backup.Manifest manifest = new ObjectMapper().readValue(open(zip, Backup.MANIFEST), Backup.Manifest.class);
            Flyway schema = Flyway.configure()
                    .dataSource(database)
                    .javaMigrations(new EngineSchema())
                    .target(manifest.schema())
                    .load();
            if (manifest.format() > Backup.FORMAT
                    || Stream.of(schema.info().all())
                            .noneMatch(step -> step.getVersion().getVersion().equals(manifest.schema()))) {
                throw new CannotStart(
                        "This backup is from a newer Loopdesk.", "Restore it with that version or a later one.");
            }
            JdbcClient sql = JdbcClient.create(database);
            if (schema.info().current() != null
                    && sql.sql("select exists (select from organization)")
                            .query(Boolean.class)
                            .single()) {
                throw new CannotStart(
                        "The database is in use, and nothing was changed.",
                        "Restore into a new DATA_DIR or an empty database.");
            }
            schema.migrate();
            readFiles(zip, data);
            readTables(zip, manifest, database);
        }
    }

    /**
     * Loads the tables in one transaction. Foreign keys are dropped and added back last, which checks them and needs no
     * superuser.
     */
    private static void readTables(ZipFile zip, Backup.Manifest manifest, DataSource database)
            throws IOException, SQLException {
        try (Connection connection = database.getConnection()) {
            connection.setAutoCommit(false);
            JdbcClient sql = JdbcClient.create(new SingleConnectionDataSource(connection, true));
            // A table whose triggers wait for the commit cannot be altered.
            sql.sql("set constraints all immediate").update();
            List<Reference> references = sql.sql(
                            "select cast(cast(conrelid as regclass) as text) as owner, conname as name, pg_get_constraintdef(oid) as definition from pg_constraint where contype = 'f' and connamespace = to_regnamespace(current_schema)")
                    .query(Reference.class)
                    .list();
            references.forEach(key -> sql.sql("alter table %s drop constraint %s".formatted(key.owner(), key.name()))
                    .update());
            for (Backup.Table table : manifest.tables()) {
                sql.sql("truncate " + names(table.name())).update();
                connection
                        .unwrap(PGConnection.class)
                        .getCopyAPI()
                        .copyIn(
                                "copy %s (%s) from stdin".formatted(table.name(), names(table.columns())),
                                open(zip, "tables/" + table.name()));
            }
            references.forEach(key -> sql.sql(
                            "alter table %s add constraint %s %s".formatted(key.owner(), key.name(), key.definition()))
                    .update());
            manifest.sequences().forEach(counter -> sql.sql(
                            "create sequence %s start %s".formatted(names(counter.name()), counter.next()))
                    .update());
            connection.commit();
        }
    }

    private static void readFiles(ZipFile zip, Path data) throws IOException {
        for (String name : zip.stream()
                .map(ZipEntry::getName)
                .filter(name -> name.equals(Backup.KEY) || name.matches(Backup.ATTACHMENTS + "[\\w-]+/[\\w-]+"))
                .toList()) {
            Path target = data.resolve(name);
            Path draft = Files.createTempFile(Files.createDirectories(target.getParent()), "restored", ".tmp");
            try (InputStream content = open(zip, name);
                    var out = new FileOutputStream(draft.toFile())) {
                content.transferTo(out);
                out.getFD().sync();
            }
            if (Files.exists(target) && Files.mismatch(draft, target) >= 0) {
                Files.delete(draft);
                throw new CannotStart(target + " belongs to another install.", "Restore into a new DATA_DIR.");
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    private static InputStream open(ZipFile zip, String name) throws IOException {
        return zip.getInputStream(
                Optional.ofNullable(zip.getEntry(name)).orElseThrow(() -> new ZipException("It lacks " + name)));
    }

    private static String names(String fromTheFile) {
        if (!fromTheFile.matches("[\\w\",]+")) {
            throw new CannotStart("The backup's manifest is damaged.", "Use another backup.");
        }
        return fromTheFile;
    }
}
