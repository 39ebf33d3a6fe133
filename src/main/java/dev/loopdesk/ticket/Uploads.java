package dev.loopdesk.ticket;

import static java.util.Objects.requireNonNullElse;

import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.TaskDescriptor;
import dev.loopdesk.platform.BackgroundWork;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.files.FileStore;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.annotation.Bean;
import org.springframework.core.io.InputStreamSource;
import org.springframework.core.io.Resource;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.multipart.MultipartFile;

/** Puts files into the store before their rows are written, and takes them out once no row names them. */
@Component
public class Uploads {

    public record Stored(String key, String name, String mediaType, long size) {}

    public static final String FIELD = "files";

    private static final int MOST_FILES = 10;
    private static final long LARGEST = 25L * 1024 * 1024;
    private static final TaskDescriptor<Void> DISCARD = TaskDescriptor.of("discard-file");

    private final FileStore files;
    private final AttachmentStore attachments;
    private final BackgroundWork background;
    private final ApplicationEventPublisher events;
    private final Clock clock;

    Uploads(
            FileStore files,
            AttachmentStore attachments,
            BackgroundWork background,
            ApplicationEventPublisher events,
            Clock clock) {
        this.events = events;
        this.files = files;
        this.attachments = attachments;
        this.background = background;
        this.clock = clock;
    }

    /** Call it outside any transaction. Files that the command does not attach are discarded. */
    <T> T storing(List<MultipartFile> uploads, Function<List<Stored>, T> command) {
        requireFew(uploads.size());
        return storing(uploads, Uploads::checked, command);
    }

    static void requireFew(int count) {
        if (count > MOST_FILES) {
            throw Refused.invalid(FIELD, "Attach at most %d files at a time.".formatted(MOST_FILES));
        }
    }

    /**
     * For mail attachments, whose sender cannot be asked to correct them. A misleading name is kept, with the true
     * type.
     */
    public <T> T storingAsTheyAre(List<MailAttachment> enclosures, Function<List<Stored>, T> command) {
        return storing(
                enclosures,
                file -> new Stored(
                        UUID.randomUUID().toString(),
                        Attachment.nameFrom(file.name()),
                        FileKind.of("", file.getInputStream()),
                        file.content().contentLength()),
                command);
    }

    /** Stores another help desk's file as it is. The caller attaches or discards it. */
    public Stored keep(String name, Resource content) {
        try (InputStream start = content.getInputStream()) {
            var file = new Stored(UUID.randomUUID().toString(), name, FileKind.of("", start), content.contentLength());
            files.put(file.key(), content, file.size());
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private interface Check<F> {
        Stored of(F file) throws IOException;
    }

    private <F extends InputStreamSource, T> T storing(
            List<F> uploads, Check<F> check, Function<List<Stored>, T> command) {
        List<Stored> stored = new ArrayList<>();
        try {
            for (F upload : uploads) {
                Stored file = check.of(upload);
                stored.add(file);
                files.put(file.key(), upload, file.size());
            }
            return command.apply(stored);
        } catch (IOException e) {
            throw unavailable(e);
        } finally {
            stored.stream()
                    .map(Stored::key)
                    .filter(key -> !attachments.existsByFileKey(key))
                    .forEach(this::discard);
        }
    }

    List<Attachment> attach(List<Stored> stored, Ticket ticket, @Nullable Reply reply) {
        if (!stored.isEmpty()) {
            events.publishEvent(new Attachment.Added(
                    ticket, reply, stored.stream().map(Stored::name).toList()));
        }
        return stored.stream()
                .map(file -> attachments.save(new Attachment(file, ticket, reply, clock.instant())))
                .toList();
    }

    /** Deletes the file after the commit, unless an attachment still has it. */
    public void discard(String key) {
        background.queue(DISCARD, key);
    }

    @Bean
    Task<Void> fileDiscarder() {
        return background.repeating(DISCARD, key -> {
            try {
                if (!attachments.existsByFileKey(key)) {
                    files.delete(key);
                }
                return Optional.empty();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    public static Refused unavailable(IOException cause) {
        LoggerFactory.getLogger(Uploads.class).error("The file store failed", cause);
        return new Refused(
                HttpStatus.SERVICE_UNAVAILABLE,
                "file_store_unavailable",
                "Files cannot be stored or read right now. Try again shortly.");
    }

    private static Stored checked(MultipartFile upload) throws IOException {
        // Browsers escape these three characters in a file's name, and nothing else.
        String name = Attachment.nameFrom(requireNonNullElse(upload.getOriginalFilename(), "")
                .replace("%22", "\"")
                .replaceAll("%0[AD]", " "));
        if (upload.getSize() > LARGEST) {
            throw Refused.tooLarge(FIELD, "%s is larger than 25 MB.".formatted(name));
        }
        if (upload.isEmpty()) {
            throw Refused.invalid(FIELD, "%s is empty.".formatted(name));
        }
        try (InputStream content = upload.getInputStream()) {
            return new Stored(UUID.randomUUID().toString(), name, FileKind.of(name, content), upload.getSize());
        }
    }
}
