package dev.loopdesk.catalog;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.audit.Audited;
import dev.loopdesk.platform.database.RowDeletion;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
@Transactional
public class StatusAdmin {

    /** In a change, fields left out stay as they are. */
    @Schema(name = "StatusInput")
    public record Input(
            @Nullable String name,

            @Schema(description = "open if left out; it never changes") @Nullable
            State state,

            @Schema(example = "#2563eb") @Nullable String color,
            @Nullable Integer sortOrder,
            @Nullable Boolean isActive,

            @Schema(description = "Whether reopened tickets get this status") @Nullable
            Boolean isReopenTarget) {}

    private final StatusStore statuses;
    private final RowDeletion deletion;

    StatusAdmin(StatusStore statuses, RowDeletion deletion) {
        this.statuses = statuses;
        this.deletion = deletion;
    }

    public Status.View show(Caller caller, String id) {
        return find(caller, id).view();
    }

    @Audited("status.added")
    public Status.View add(Caller caller, Input input) {
        caller.require(Role.ADMIN);
        var status = new Status("", requireNonNullElse(input.state(), State.OPEN), "#64748b", 35, false);
        apply(status, input);
        return statuses.save(status).view();
    }

    @Audited("status.changed")
    public Status.View change(Caller caller, String id, Input input) {
        Status status = find(caller, id);
        apply(status, input);
        return status.view();
    }

    @Audited("status.deleted")
    public Status.View delete(Caller caller, String id) {
        Status status = find(caller, id);
        requireCustom(status);
        deletion.unlessInUse(status, "Tickets have the status %s. Deactivate it instead.".formatted(status.name()));
        return status.view();
    }

    private void apply(Status status, Input input) {
        Status.View before = status.view();
        boolean active = requireNonNullElse(input.isActive(), before.isActive());
        boolean target = requireNonNullElse(input.isReopenTarget(), before.isReopenTarget() && active);
        var check = new FieldCheck();
        String name = check.line("name", requireNonNullElse(input.name(), before.name()), 40);
        String color = requireNonNullElse(input.color(), before.color()).strip().toLowerCase(Locale.ROOT);
        check.that(color.matches("#[0-9a-f]{6}"), "color", "Enter a colour such as #2563eb.");
        check.that(input.state() == null || input.state() == before.state(), "state", "A status stays in its state.");
        check.that(
                !target || (active && before.state() == State.OPEN),
                "is_reopen_target",
                "Only an active, open status can be the one for reopened tickets.");
        check.done();
        if (!active) {
            requireCustom(status);
        }
        for (Status other : statuses.findAll()) {
            if (!other.getId().equals(status.getId()) && other.name().equalsIgnoreCase(name)) {
                throw Refused.taken("name", "There is already a status with this name.");
            }
            other.useForReopening(other.view().isReopenTarget() && !target);
        }
        status.change(name, color, requireNonNullElse(input.sortOrder(), before.sortOrder()), active);
        status.useForReopening(target);
    }

    private static void requireCustom(Status status) {
        if (status.view().isSystem()) {
            throw Refused.conflict(
                    "system_status",
                    "%s is a system status. It can be renamed, but not deactivated or deleted."
                            .formatted(status.name()));
        }
    }

    private Status find(Caller caller, String id) {
        caller.require(Role.ADMIN);
        return statuses.findById(id).orElseThrow(() -> Refused.notFound("status"));
    }
}
