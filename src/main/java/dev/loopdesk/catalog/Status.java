package dev.loopdesk.catalog;

import dev.loopdesk.platform.database.ConfigurationEntity;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;

@Entity
public class Status extends ConfigurationEntity {

    @Schema(name = "Status")
    public record View(
            String id,
            String name,
            State state,
            String color,
            int sortOrder,
            boolean isSystem,
            boolean isActive,
            boolean isReopenTarget) {}

    private String name;

    @Enumerated(EnumType.STRING)
    private State state;

    private String color;
    private int sortOrder;

    /** Each state has one system status, which a ticket gets unless another is asked for. */
    private boolean system;

    private boolean active = true;
    private boolean reopenTarget;

    protected Status() {}

    Status(String name, State state, String color, int sortOrder, boolean system) {
        this.name = name;
        this.state = state;
        this.color = color;
        this.sortOrder = sortOrder;
        this.system = system;
    }

    void change(String name, String color, int sortOrder, boolean active) {
        this.name = name;
        this.color = color;
        this.sortOrder = sortOrder;
        this.active = active;
    }

    void useForReopening(boolean chosen) {
        reopenTarget = chosen;
    }

    public String name() {
        return name;
    }

    public State state() {
        return state;
    }

    public View view() {
        return new View(getId(), name, state, color, sortOrder, system, active, reopenTarget);
    }
}
