package dev.loopdesk.platform.database;

import dev.loopdesk.platform.CannotStart;
import dev.loopdesk.platform.DataDirectory;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.postgresql.PGConnection;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.autoconfigure.jdbc.JdbcConnectionDetails;

/**
 * PostgreSQL inside {@code DATA_DIR}. The library behind it is made for tests, so this turns durability on, keeps the
 * folder and replaces trust with a password.
 */
public final class EmbeddedDatabase implements JdbcConnectionDetails, AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedDatabase.class);
    private static final String PASSWORD_ONLY = "host all all 127.0.0.1/32 scram-sha-256\n";

    private final String password;
    private final EmbeddedPostgres server;

    public EmbeddedDatabase(DataDirectory data) throws IOException, SQLException {
        Path cluster = data.resolve("postgres");
        password = data.secret("database-password");
        stopSurvivor(cluster);
        server = start(data, cluster);
        requirePassword(cluster.resolve("pg_hba.conf"));
    }

    private EmbeddedPostgres start(DataDirectory data, Path cluster) {
        Path log = data.resolve("postgres.log");
        try {
            return EmbeddedPostgres.builder()
                    .setDataDirectory(cluster)
                    .setOverrideWorkingDirectory(data.resolve("postgres-bin").toFile())
                    .setCleanDataDirectory(false)
                    .setRegisterShutdownHook(false)
                    .setPGStartupWait(Duration.ofMinutes(2))
                    .setOutputRedirector(ProcessBuilder.Redirect.to(log.toFile()))
                    // The built-in locale sorts the same on every system, so the folder can move between them.
                    .setLocaleConfig("locale", "C")
                    .setLocaleConfig("locale-provider", "builtin")
                    .setLocaleConfig("builtin-locale", "C.UTF-8")
                    .setServerConfig("fsync", "on")
                    .setServerConfig("synchronous_commit", "on")
                    .setServerConfig("max_connections", "100")
                    // Compiling a plan takes longer than any of our queries.
                    .setServerConfig("jit", "off")
                    .setServerConfig("random_page_cost", "1.1")
                    .setServerConfig("listen_addresses", "127.0.0.1")
                    .setServerConfig("unix_socket_directories", "")
                    .setConnectConfig("password", password)
                    .start();
        } catch (IOException | IllegalStateException e) {
            throw new CannotStart(
                    "The embedded PostgreSQL did not start: " + e.getMessage(),
                    "Look at %s. Running as root needs user namespaces; use another account, or set DATABASE_URL."
                            .formatted(log));
        }
    }

    /** PostgreSQL outlives a killed JVM. We hold the folder's lock, so a server still on it has no owner. */
    private static void stopSurvivor(Path cluster) throws IOException {
        serverOn(cluster).ifPresent(process -> {
            LOG.info("Stopping the PostgreSQL that the last run left behind");
            process.destroy();
            process.onExit().orTimeout(1, TimeUnit.MINUTES).join();
        });
    }

    static Optional<ProcessHandle> serverOn(Path cluster) throws IOException {
        return pidFileOf(cluster).stream()
                .findFirst()
                .filter(pid -> pid.matches("\\d{1,10}"))
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)))
                .filter(process -> serves(process, cluster));
    }

    /** The lines of postmaster.pid. The first is the process id, and the fourth the port. */
    static List<String> pidFileOf(Path cluster) throws IOException {
        Path file = cluster.resolve("postmaster.pid");
        return Files.exists(file) ? Files.readAllLines(file, StandardCharsets.ISO_8859_1) : List.of();
    }

    /** After a reboot the recorded process id may belong to anything, another PostgreSQL included. */
    private static boolean serves(ProcessHandle process, Path cluster) {
        ProcessHandle.Info info = process.info();
        return info.commandLine()
                .map(line -> line.contains("postgres -D " + cluster + " "))
                .orElseGet(() -> info.command()
                        .filter(path -> Path.of(path).startsWith(cluster.resolveSibling("postgres-bin")))
                        .isPresent());
    }

    private void requirePassword(Path accessRules) throws IOException, SQLException {
        if (Files.readString(accessRules).equals(PASSWORD_ONLY)) {
            return;
        }
        try (Connection connection = server.getPostgresDatabase().getConnection();
                Statement sql = connection.createStatement()) {
            connection
                    .unwrap(PGConnection.class)
                    .alterUserPassword(getUsername(), password.toCharArray(), "scram-sha-256");
            Files.writeString(accessRules, PASSWORD_ONLY);
            sql.execute("select pg_reload_conf()");
        }
    }

    @Override
    public String getJdbcUrl() {
        return "jdbc:postgresql://127.0.0.1:%d/postgres".formatted(server.getPort());
    }

    @Override
    public String getUsername() {
        return "postgres";
    }

    @Override
    public String getPassword() {
        return password;
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
