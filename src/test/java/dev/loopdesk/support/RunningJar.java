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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The packaged jar as a process of its own, in a folder that holds nothing else. */
public final class RunningJar implements AutoCloseable {

    private static final String OPTIONS =
            "-Xmx512m -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=128m";

    private final Process process;
    private final Path log;

    /** Without a command, it serves. The options are those that docs/install.md gives for two cores. */
    public RunningJar(Path folder, Map<String, Object> variables, String... words) throws IOException {
        this(java("-jar", "loopdesk.jar"), folder, variables, words);
    }

    /** Serves through bin/loopdesk, which keeps what it prepares in the folder. */
    public static RunningJar byScript(Path folder, Map<String, Object> variables) throws IOException {
        Map<String, Object> all = new HashMap<>(variables);
        all.put("JAVA_HOME", System.getProperty("java.home"));
        all.put("LOOPDESK_JAR", folder.resolve("loopdesk.jar"));
        all.put("LOOPDESK_CACHE", folder.resolve("cache"));
        return new RunningJar(List.of(Path.of("bin/loopdesk").toAbsolutePath().toString()), folder, all);
    }

    /** The script archives the classes in the background, after its first start. */
    public static void awaitClassArchive(Path folder) {
        await().atMost(Duration.ofMinutes(2)).ignoreExceptions().until(() -> {
            try (Stream<Path> files = Files.walk(folder.resolve("cache"), 2)) {
                return files.anyMatch(file -> file.getFileName().toString().matches("classes-\\d+\\.jsa"));
            }
        });
    }

    private static List<String> java(String... launch) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return Stream.of(new String[] {java}, OPTIONS.split(" "), launch)
                .flatMap(Stream::of)
                .toList();
    }

    /** Serves, with the classes of a subfolder beside the jar's own. */
    public static RunningJar withClassesIn(String subfolder, Path folder, Map<String, Object> variables)
            throws IOException {
        String launcher = "org.springframework.boot.loader.launch.PropertiesLauncher";
        return new RunningJar(java("-Dloader.path=" + subfolder, "-cp", "loopdesk.jar", launcher), folder, variables);
    }

    private RunningJar(List<String> launch, Path folder, Map<String, Object> variables, String... words)
            throws IOException {
        if (!Files.exists(folder.resolve("loopdesk.jar"))) {
            Files.copy(Path.of("target/loopdesk.jar"), folder.resolve("loopdesk.jar"));
        }
        log = Files.createTempFile(Path.of("target"), "jar-", ".log");
        List<String> line = new ArrayList<>(launch);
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

    /** A line of Linux's account of the process, such as VmHWM for its peak resident memory. */
    public long kilobytesOf(String name) throws IOException {
        return Files.readAllLines(Path.of("/proc/" + pid() + "/status")).stream()
                .filter(line -> line.startsWith(name))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                .sum();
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
