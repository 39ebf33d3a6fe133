package dev.loopdesk.ticket;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.github.f4b6a3.ulid.UlidCreator;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import com.github.kagkarlsson.scheduler.task.schedule.FixedDelay;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.Tokens;
import dev.loopdesk.platform.Transactions;
import dev.loopdesk.platform.database.RowLocks;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.util.DigestUtils;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.multipart.MultipartFile;

/** Gives a request that is sent again under its {@code Idempotency-Key} the first answer, and does it only once. */
@Component
public class Idempotency {

    /** An answer, and the ticket with which it is to be erased. */
    public record Result<T>(T answer, String ticketId) {}

    /** Thrown to replay the stored response, which is JSON and so cannot be returned as the controller's type. */
    static final class Repeated extends RuntimeException {
        Repeated(String answer) {
            super(answer, null, false, false);
        }
    }

    @ControllerAdvice
    @Order(0)
    static class Repeater {
        @ExceptionHandler
        ResponseEntity<byte[]> repeat(Repeated first) {
            return ResponseEntity.status(HttpStatus.CREATED)
                    .contentType(MediaType.APPLICATION_JSON)
                    .header("Idempotent-Replayed", "true")
                    .body(requireNonNull(first.getMessage()).getBytes(UTF_8));
        }
    }

    record Earlier(String requestHash, String sealedAnswer) {}

    public static final String HEADER = "Idempotency-Key";
    private static final Duration KEPT = Duration.ofDays(7);

    private final JdbcClient database;
    private final RowLocks locks;
    private final Transactions transactions;
    private final SecretBox secrets;
    private final ObjectMapper json;
    private final Clock clock;

    Idempotency(
            JdbcClient database,
            RowLocks locks,
            Transactions transactions,
            SecretBox secrets,
            ObjectMapper json,
            Clock clock) {
        this.database = database;
        this.locks = locks;
        this.transactions = transactions;
        this.secrets = secrets;
        this.json = json;
        this.clock = clock;
    }

    /** {@code request} is what a repeat must match: the ids in the path, and the body. */
    public <T> T once(String callerId, @Nullable String key, List<Object> request, Supplier<Result<T>> command) {
        if (key == null) {
            return command.get().answer();
        }
        if (key.isBlank() || key.length() > 256) {
            throw Refused.invalid(HEADER, "Use from 1 to 256 characters.");
        }
        String keyHash = Tokens.hash(callerId + " " + key);
        String requestHash = Tokens.hash(written(
                json.writer()
                        .with(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
                        .with(JsonNodeFeature.WRITE_PROPERTIES_SORTED),
                request));
        return transactions.call(() -> {
            locks.advisoryLock(keyHash);
            database.sql(
                            "select request_hash, sealed_answer from idempotent_request where key_hash = ? and created_at > ?")
                    .params(keyHash, oldest())
                    .query(Earlier.class)
                    .optional()
                    .ifPresent(earlier -> {
                        throw earlier.requestHash().equals(requestHash)
                                ? new Repeated(secrets.open(earlier.sealedAnswer()))
                                : Refused.conflict(
                                        "idempotency_conflict", "This Idempotency-Key was used with another request.");
                    });
            Result<T> result = command.get();
            database.sql("delete from idempotent_request where key_hash = ?")
                    .param(keyHash)
                    .update();
            database.sql("insert into idempotent_request values (?, ?, ?, ?, ?, ?, ?)")
                    .params(
                            UlidCreator.getUlid().toString(),
                            Organization.currentId(),
                            keyHash,
                            requestHash,
                            result.ticketId(),
                            secrets.seal(written(json.writer(), result.answer())),
                            clock.instant().atOffset(ZoneOffset.UTC))
                    .update();
            return result.answer();
        });
    }

    /** What stands for a file in a request. */
    public static String digestOf(MultipartFile file) {
        try (InputStream content = file.getInputStream()) {
            return file.getOriginalFilename() + " " + file.getSize() + " " + DigestUtils.md5DigestAsHex(content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Bean
    Task<Void> purgeIdempotencyKeys() {
        return Tasks.recurring("purge-idempotency-keys", FixedDelay.ofHours(24))
                .execute((instance, context) -> database.sql("delete from idempotent_request where created_at < ?")
                        .param(oldest())
                        .update());
    }

    private OffsetDateTime oldest() {
        return clock.instant().minus(KEPT).atOffset(ZoneOffset.UTC);
    }

    private static String written(ObjectWriter writer, Object value) {
        try {
            return writer.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException(e);
        }
    }
}
