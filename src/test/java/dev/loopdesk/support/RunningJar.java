package dev.loopdesk.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** The packaged jar as a process of its own, in a folder that holds nothing else. */
public final class RunningJar implements AutoCloseable {

    private static final String OPTIONS =
            "-Xmx512m -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=128m";

    private final Process process;
    private final Path log;

    /** Without a command, it serves. The options are those that docs/install.md gives for two cores. */
    public RunningJar(Path folder, Map<String, Object> variables, String... words) throws IOException {
        this(List.of("-jar", "loopdesk.jar"), folder, variables, words);
    }

    /** Serves, with the classes of a subfolder beside the jar's own. */
    public static RunningJar withClassesIn(String subfolder, Path folder, Map<String, Object> variables)
            throws IOException {
        String launcher = "org.springframework.boot.loader.launch.PropertiesLauncher";
        return new RunningJar(
                List.of("-Dloader.path=" + subfolder, "-cp", "loopdesk.jar", launcher), folder, variables);
    }

    private RunningJar(List<String> launch, Path folder, Map<String, Object> variables, String... words)
            throws IOException {
        if (!Files.exists(folder.resolve("loopdesk.jar"))) {
            Files.copy(Path.of("target/loopdesk.jar"), folder.resolve("loopdesk.jar"));
        }
        log = Files.createTempFile(Path.of("target"), "jar-", ".log");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> line = new ArrayList<>(List.of(java));
        line.addAll(List.of(OPTIONS.split(" ")));
        line.addAll(launch);
        line.addAll(words.length == 0 ? List.of("--server.address=127.0.0.1") : List.of(words));
        var command = new ProcessBuilder(line)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        command.environment().keySet().retainAll(Set.of("PATH", "SystemRoot", "TEMP"));
        variables.forEach((name, value) -> command.environment().put(name, value.toString()));
        process = command.start();
    }

    /** Waits until it has printed this, and returns all it printed. */
    public String awaitOutput(String words) {
        await().atMost(Duration.ofMinutes(3)).until(() -> !process.isAlive() || output().contains(words));
        assertThat(output()).contains(words);
        return output();
    }

    public RunningJar ready() {
        awaitOutput("Loopdesk is ready at");
        return this;
    }

    public long pid() {
        return process.pid();
    }

    public int exitCode() {
        return process.onExit().orTimeout(3, TimeUnit.MINUTES).join().exitValue();
    }

    public void kill() {
        process.destroyForcibly();
        exitCode();
    }

    public void askToStop() {
        process.destroy();
    }

    @Override
    public void close() {
        askToStop();
        exitCode();
    }

    public String output() {
        try {
            return new String(Files.readAllBytes(log), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
