package dev.loopdesk.ticket;

import dev.loopdesk.platform.SecretLinks;
import dev.loopdesk.platform.database.Owned;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

@Entity
public class TimelineEntry extends Owned {

    @Schema(name = "TimelineEntry")
    public record View(
            String id,
            Change change,
            Actor actor,
            @Nullable String from,
            @Nullable String to,
            @Nullable String note,
            Instant createdAt) {}

    @SuppressWarnings("UnusedVariable") // Only queried.
    private String ticketId;

    @Enumerated(EnumType.STRING)
    private Change change;

    private Actor actor;
    private @Nullable String fromValue;
    private @Nullable String toValue;
    private @Nullable String note;
    private Instant createdAt;

    protected TimelineEntry() {}

    TimelineEntry(
            Ticket ticket,
            Actor actor,
            Change change,
            @Nullable String from,
            @Nullable String to,
            @Nullable String note) {
        this.ticketId = ticket.getId();
        this.change = change;
        this.actor = actor;
        this.fromValue = from;
        this.toValue = to;
        this.note = note == null ? null : SecretLinks.removeFrom(note);
        this.createdAt = ticket.updatedAt();
    }

    /** An entry's note is for staff, and so are the names of people on the forge. */
    View view(boolean forStaff) {
        return new View(
                getId(),
                change,
                forStaff || actor.role() != Actor.Kind.FORGE ? actor : Actor.SYSTEM,
                fromValue,
                toValue,
                forStaff ? note : null,
                createdAt);
    }
}
