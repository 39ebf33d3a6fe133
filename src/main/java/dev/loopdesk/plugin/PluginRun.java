package dev.loopdesk.plugin;

import dev.loopdesk.platform.Leases;
import dev.loopdesk.platform.database.Owned;
import dev.loopdesk.ticket.TicketEvent;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.Entity;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.Repository;
import org.springframework.transaction.annotation.Transactional;

/** One event for one plugin: waiting, or done with what it logged. */
@Entity
public class PluginRun extends Owned {

    @Schema(name = "PluginRun")
    public record View(
            String id,
            String event,
            String ticketId,
            @Nullable String error,
            String log,
            @Nullable Instant finishedAt,
            Instant createdAt) {}

    interface Store extends Repository<PluginRun, String> {
        PluginRun save(PluginRun run);

        Optional<PluginRun> findById(String id);

        @Query(
                "select count(*) from PluginRun where pluginId = ?1 and finishedAt >= ?2 and (error is not null or ?3 = false)")
        long countFinished(String pluginId, Instant since, boolean onlyFailed);

        @Transactional
        @Modifying
        @Query("delete from PluginRun where finishedAt < ?1")
        void deleteFinishedBefore(Instant time);

        void delete(PluginRun run);
    }

    private String pluginId;
    private String ticketId;
    private String event;
    private @Nullable String sealedInput;

    /** {@link Leases} picks due runs by this column. */
    @SuppressWarnings("UnusedVariable")
    private @Nullable Instant dueAt;

    private int attempts;
    private @Nullable String error;
    private String log = "";
    private @Nullable Instant finishedAt;
    private Instant createdAt;

    protected PluginRun() {}

    PluginRun(Plugin plugin, TicketEvent happened, String sealedInput) {
        this.pluginId = plugin.getId();
        this.ticketId = happened.ticket().id();
        this.event = happened.event().key();
        this.sealedInput = sealedInput;
        this.dueAt = happened.occurredAt();
        this.createdAt = happened.occurredAt();
    }

    void finish(@Nullable String failure, String logged, Instant now) {
        error = failure;
        log = logged;
        sealedInput = null;
        dueAt = null;
        finishedAt = now;
    }

    String pluginId() {
        return pluginId;
    }

    int attempts() {
        return attempts;
    }

    Optional<String> sealedInput() {
        return Optional.ofNullable(sealedInput);
    }

    View view() {
        return new View(getId(), event, ticketId, error, log, finishedAt, createdAt);
    }
}
