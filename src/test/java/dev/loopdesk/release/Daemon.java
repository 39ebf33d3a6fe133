package dev.loopdesk.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.loopdesk.support.LoopbackTls;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;

/**
 * One of the system's servers, in a folder of its own and without privileges: where the tests run as root, it runs as
 * nobody. If it is not installed, the test is skipped and says so, except where CI is set.
 */
final class Daemon implements AutoCloseable {

    private static final boolean ROOT = System.getProperty("user.name").equals("root");

    final Path folder;
    private final Path program;
    private final Path log;
    private Process process;

    /** The folder gets the certificate and its key as tls.crt and tls.key. */
    Daemon(String name, LoopbackTls tls) throws IOException {
        program = find(name);
        log = Files.createTempFile(Path.of("target"), name + "-", ".log");
        folder = Files.createTempDirectory("loopdesk-" + name);
        Files.copy(tls.certificate(), folder.resolve("tls.crt"));
        Files.copy(tls.key(), folder.resolve("tls.key"));
        if (ROOT) {
            var accounts = folder.getFileSystem().getUserPrincipalLookupService();
            for (Path path : List.of(folder, folder.resolve("tls.crt"), folder.resolve("tls.key"))) {
                var owners = Files.getFileAttributeView(path, PosixFileAttributeView.class);
                owners.setOwner(accounts.lookupPrincipalByName("nobody"));
                owners.setGroup(accounts.lookupPrincipalByGroupName("nogroup"));
            }
        }
    }

    private static Path find(String name) {
        Optional<Path> found = Stream.concat(
                        Stream.of(System.getenv("PATH").split(File.pathSeparator)), Stream.of("/usr/sbin"))
                .map(place -> Path.of(place, name))
                .filter(Files::isExecutable)
                .findFirst();
        if (found.isEmpty()) {
            assertThat(System.getenv("CI")).as("CI needs %s", name).isNull();
            System.out.println("Skipping a test: " + name + " is not installed.");
        }
        assumeTrue(found.isPresent(), name + " is not installed");
        return found.get();
    }

    /** Its owner and group are those that the server runs as. */
    PosixFileAttributes account() throws IOException {
        return Files.readAttributes(folder, PosixFileAttributes.class);
    }

    /** Returns once it listens on the port. The server must stay in the foreground and take its file after -c. */
    void start(String configuration, int port, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("server.conf"), configuration);
        Files.setOwner(file, account().owner());
        List<String> line = new ArrayList<>(
                ROOT ? List.of("setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups") : List.of());
        line.addAll(List.of(program.toString(), "-c", file.toString()));
        line.addAll(List.of(options));
        process = new ProcessBuilder(line)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        await().atMost(Duration.ofSeconds(30)).until(() -> !process.isAlive() || listensOn(port));
        assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
    }

    static boolean listensOn(int port) {
        try (var socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return socket.isConnected();
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public void close() throws IOException {
        if (process != null) {
            process.destroy();
            process.onExit().orTimeout(30, TimeUnit.SECONDS).join();
        }
        FileSystemUtils.deleteRecursively(folder);
    }
}
