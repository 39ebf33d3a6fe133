package dev.loopdesk.support;

import dev.loopdesk.standin.LoopbackServer;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.springframework.jdbc.core.simple.JdbcClient;

/** A PostgreSQL that is not Loopdesk's own, with a database whose owner is no superuser. */
public final class ExternalPostgres implements Closeable {

    public static final String PASSWORD = "sample+password";

    private final int port = LoopbackServer.freePort();
    private final Path folder;
    private EmbeddedPostgres server;

    public ExternalPostgres(Path folder) throws IOException {
        this.folder = folder;
        start();
        JdbcClient superuser = JdbcClient.create(server.getPostgresDatabase());
        superuser
                .sql("create role loopdesk login password '%s'".formatted(PASSWORD))
                .update();
        superuser.sql("create database loopdesk owner loopdesk").update();
    }

    public String address() {
        return "127.0.0.1:" + port;
    }

    public String url() {
        return "postgres://loopdesk:%s@%s/loopdesk".formatted(PASSWORD, address());
    }

    /** Again after {@link #close}, it has the same port and data. */
    public void start() throws IOException {
        server = EmbeddedPostgres.builder()
                .setPort(port)
                .setDataDirectory(folder)
                .setCleanDataDirectory(false)
                .setPGStartupWait(Duration.ofMinutes(1))
                .setOutputRedirector(ProcessBuilder.Redirect.DISCARD)
                .setServerConfig("listen_addresses", "127.0.0.1")
                .setServerConfig("fsync", "on")
                .setServerConfig("synchronous_commit", "on")
                .start();
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
