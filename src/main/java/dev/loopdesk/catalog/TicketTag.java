package dev.loopdesk.catalog;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.database.Owned;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Tickets hold tags by name, so names never change. */
@Entity
@Table(name = "tag")
public class TicketTag extends Owned {

    @Schema(name = "Tag")
    public record View(
            String id,
            String name,
            boolean isActive,
            @Nullable String color) {}

    private String name;
    private boolean active = true;
    private @Nullable String color;

    protected TicketTag() {}

    TicketTag(String name) {
        this.name = name;
    }

    void setActive(boolean active) {
        this.active = active;
    }

    void paint(@Nullable String typed) {
        String given = requireNonNullElse(typed, "").strip().toLowerCase(Locale.ROOT);
        if (!given.matches("(#[0-9a-f]{6})?")) {
            throw Refused.invalid("color", "Enter a colour such as #2563eb.");
        }
        color = given.isEmpty() ? null : given;
    }

    View view() {
        return new View(getId(), name, active, color);
    }
}
