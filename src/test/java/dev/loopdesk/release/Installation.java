package dev.loopdesk.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.loopdesk.standin.LoopbackServer;
import dev.loopdesk.support.Api;
import dev.loopdesk.support.RunningJar;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.awaitility.core.ThrowingRunnable;

/** A jar in a folder of its own, unchanged but for a clock that the test can move. */
final class Installation {

    final int port = LoopbackServer.freePort();
    final SharedClock clock;
    final Map<String, Object> variables;
    private final Path folder;

    Installation(Path folder, Path jar) throws IOException {
        this.folder = folder;
        Files.copy(jar, folder.resolve("loopdesk.jar"));
        String clockClass = SharedClock.class.getName().replace('.', '/') + ".class";
        Path copy = folder.resolve("classes").resolve(clockClass);
        Files.createDirectories(copy.getParent());
        try (InputStream code = SharedClock.class.getResourceAsStream("/" + clockClass)) {
            Files.copy(code, copy);
        }
        String clockFile = folder.resolve("clock").toString();
        clock = new SharedClock(clockFile);
        variables = Api.json("PORT", port, "ALLOWED_PRIVATE_HOSTS", "127.0.0.1", "SHARED_CLOCK", clockFile);
        variables.put("SPRING_MAIN_SOURCES", SharedClock.class.getName());
        // An idle engine would take up to a minute to notice that the clock has moved.
        variables.put("CAMUNDA_BPM_JOBEXECUTION_WAITTIMEINMILLIS", 500);
        variables.put("CAMUNDA_BPM_JOBEXECUTION_MAXWAIT", 500);
    }

    static void soon(ThrowingRunnable check) {
        await().pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(250))
                .atMost(Duration.ofSeconds(90))
                .untilAsserted(check);
    }

    void sendMailTo(int smtpPort) {
        variables.putAll(Api.json("SMTP_HOST", "127.0.0.1", "SMTP_PORT", smtpPort, "SMTP_SECURITY", "none"));
    }

    RunningJar start() throws IOException {
        return RunningJar.withClassesIn("classes", folder, variables);
    }

    /** Runs one of the jar's commands, which must succeed. */
    void command(String... words) throws IOException {
        try (var command = new RunningJar(folder, variables, words)) {
            int exitCode = command.exitCode();
            assertThat(exitCode).as(command.output()).isZero();
        }
    }
}
