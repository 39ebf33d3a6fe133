package dev.loopdesk.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A program from outside Java that a test runs. Without it the test is skipped and says so, except where CI is set. */
final class OutsideProgram implements AutoCloseable {

    static final Path NODE = Path.of("src/test/node");

    private final Path log = Files.createTempFile(Path.of("target"), "outside-", ".log");
    private final Process process;

    OutsideProgram(Path folder, Map<String, String> variables, String... line) throws IOException {
        var command = new ProcessBuilder(line)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        command.environment().putAll(variables);
        process = command.start();
    }

    static void require(Path installed, String advice) {
        if (!Files.exists(installed)) {
            assertThat(System.getenv("CI")).as("CI needs %s", installed).isNull();
            System.out.println("Skipping a test: " + advice);
        }
        assumeTrue(Files.exists(installed), advice);
    }

    OutsideProgram listeningOn(int port) throws IOException {
        await().atMost(Duration.ofSeconds(30)).until(() -> !process.isAlive() || Daemon.listensOn(port));
        assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
        return this;
    }

    /** Waits for it to succeed. */
    String output() throws IOException {
        int exitCode = process.onExit().orTimeout(2, TimeUnit.MINUTES).join().exitValue();
        assertThat(exitCode).as(Files.readString(log)).isZero();
        return Files.readString(log);
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().orTimeout(30, TimeUnit.SECONDS).join();
    }
}
