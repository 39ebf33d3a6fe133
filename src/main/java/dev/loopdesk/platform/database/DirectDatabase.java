package dev.loopdesk.platform.database;

import dev.loopdesk.platform.DataDirectory;
import dev.loopdesk.platform.Install;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import javax.sql.DataSource;
import org.springframework.boot.autoconfigure.jdbc.JdbcConnectionDetails;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** The database for a command-line command, whether or not Loopdesk is running. Closing stops only what it started. */
public record DirectDatabase(DataSource source, List<Closeable> started) implements Closeable {

    public static DirectDatabase open(Install install) throws IOException, SQLException {
        Optional<String> url = install.text("DATABASE_URL");
        if (url.isPresent()) {
            return new DirectDatabase(sourceOf(DatabaseUrl.parse(url.get())), List.of());
        }
        Path root = DataDirectory.of(install);
        Path cluster = root.resolve("postgres");
        if (EmbeddedDatabase.serverOn(cluster).isPresent()) {
            return new DirectDatabase(
                    sourceOf(new DatabaseUrl(
                            "jdbc:postgresql://127.0.0.1:%s/postgres"
                                    .formatted(EmbeddedDatabase.pidFileOf(cluster)
                                            .get(3)
                                            .strip()),
                            "postgres",
                            Files.readString(root.resolve("secrets/database-password"))
                                    .strip())),
                    List.of());
        }
        var data = new DataDirectory(install);
        var server = new EmbeddedDatabase(data);
        return new DirectDatabase(sourceOf(server), List.of(server::close, data::close));
    }

    @Override
    public void close() throws IOException {
        for (Closeable part : started) {
            part.close();
        }
    }

    private static DataSource sourceOf(JdbcConnectionDetails details) {
        var source = new DriverManagerDataSource(details.getJdbcUrl());
        source.setUsername(details.getUsername());
        source.setPassword(details.getPassword());
        return source;
    }
}
