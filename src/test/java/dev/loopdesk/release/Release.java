package dev.loopdesk.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import dev.loopdesk.standin.ForgeSnapshot;
import dev.loopdesk.support.Upload;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What is kept of a release, in a folder that is named after its commit and never changed. */
public record Release(Path folder) {

    /**
     * What the sample desk's people and its forge knew when the backup was made. Its component names are stored.
     *
     * @param tickets ids by subject
     * @param answers what the release's API answered an admin, by path
     */
    record Sample(
            Instant backedUpAt,
            Map<String, String> tickets,
            Secrets secrets,
            ForgeSnapshot forge,
            Map<String, JsonNode> answers) {}

    record Secrets(
            String guestLink,
            String apiKey,
            String refreshToken,
            String projectKey,
            String projectSecret,
            String webhookSecret) {}

    static final Path ALL = Path.of("src/test/resources/releases");

    private static final ObjectMapper JSON =
            new ObjectMapper().findAndRegisterModules().disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS);

    public static List<Release> all() throws IOException {
        try (Stream<Path> folders = Files.list(ALL)) {
            return folders.filter(Files::isDirectory).sorted().map(Release::new).toList();
        }
    }

    public JsonNode apiDescription() throws IOException {
        return JSON.readTree(folder.resolve("openapi.json").toFile());
    }

    Path backup() {
        return folder.resolve("sample-backup.zip").toAbsolutePath();
    }

    private Sample sample() throws IOException {
        return JSON.readValue(folder.resolve("sample-desk.json").toFile(), Sample.class);
    }

    /** As it is with the forge of {@link #backupWithForgeAt}. */
    Sample sampleWithForgeAt(String url) throws IOException {
        String text = Files.readString(folder.resolve("sample-desk.json"));
        return JSON.readValue(text.replace(sample().forge().url(), url), Sample.class);
    }

    void keep(Sample sample) throws IOException {
        JSON.writerWithDefaultPrettyPrinter()
                .writeValue(folder.resolve("sample-desk.json").toFile(), sample);
    }

    /** The shipped models and forms, and the examples. */
    List<Upload> models() throws IOException {
        List<Upload> models = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder.resolve("models"))) {
            for (Path file : files.sorted().toList()) {
                models.add(new Upload(file.getFileName().toString(), Files.readString(file, UTF_8)));
            }
        }
        return models;
    }

    /** The backup names the port that its forge once had, where anything may listen now. This changes only that. */
    Path backupWithForgeAt(String url, Path copy) throws IOException {
        String formerUrl = sample().forge().url();
        Files.copy(backup(), copy);
        try (FileSystem zip = FileSystems.newFileSystem(copy);
                Stream<Path> tables = Files.list(zip.getPath("tables"))) {
            for (Path table : tables.toList()) {
                Files.writeString(table, Files.readString(table).replace(formerUrl, url));
            }
        }
        return copy;
    }

    @Override
    public String toString() {
        return folder.getFileName().toString();
    }
}
