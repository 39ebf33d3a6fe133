package dev.loopdesk.queue;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Keyword;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.paging.Paging;
import dev.loopdesk.ticket.Ticket;
import dev.loopdesk.ticket.TicketCommands;
import dev.loopdesk.ticket.TicketEdits;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.util.CollectionUtils;
import org.springframework.util.StringUtils;

/** One action on many tickets. Each has its own transaction, so one that is refused does not hold the others back. */
@Service
public class BulkActions {

    @Schema(name = "BulkAction")
    public enum Action implements Keyword {
        ASSIGN,
        TAG,
        STATUS,
        APPROVE
    }

    @Schema(
            name = "BulkInput",
            requiredProperties = {"ticket_ids", "action"})
    public record Input(
            @Nullable List<String> ticketIds,
            @Nullable Action action,

            @Schema(description = "For assign; null unassigns") @Nullable
            String assigneeId,

            @Schema(description = "For tag: the tags to add") @Nullable
            List<String> tags,

            @Schema(description = "For status") @Nullable String statusId) {}

    @Schema(name = "BulkRefusal")
    public record Refusal(String ticketId, String code, String detail) {}

    @Schema(name = "BulkResult")
    public record Result(List<String> done, List<Refusal> refused) {}

    private final TicketEdits edits;
    private final TicketCommands commands;

    BulkActions(TicketEdits edits, TicketCommands commands) {
        this.edits = edits;
        this.commands = commands;
    }

    public Result apply(Caller caller, Input input) {
        caller.require(Role.STAFF);
        List<String> ids = Stream.ofNullable(input.ticketIds())
                .flatMap(List::stream)
                .distinct()
                .toList();
        var check = new FieldCheck();
        check.that(
                !ids.isEmpty() && ids.size() <= Paging.MAX_SIZE,
                "ticket_ids",
                "Choose from 1 to %d tickets.".formatted(Paging.MAX_SIZE));
        check.that(input.action() != null, "action", "This is required.");
        check.that(input.action() != Action.TAG || !CollectionUtils.isEmpty(input.tags()), "tags", "Name a tag.");
        check.that(
                input.action() != Action.STATUS || StringUtils.hasText(input.statusId()),
                "status_id",
                "Choose a status.");
        check.done();
        var result = new Result(new ArrayList<>(), new ArrayList<>());
        for (String id : ids) {
            try {
                Ticket changed = input.action() == Action.APPROVE
                        ? commands.approve(caller, id, TicketCommands.Approval.PLAIN)
                        : edits.edit(caller, id, editIn(input));
                result.done().add(changed.getId());
            } catch (Refused e) {
                result.refused().add(new Refusal(id, e.code(), e.detail()));
            }
        }
        return result;
    }

    @SuppressWarnings("NullTernary") // Null is how an edit leaves a field out.
    private static TicketEdits.Edit editIn(Input input) {
        Action action = input.action();
        return new TicketEdits.Edit(
                null,
                null,
                action == Action.STATUS ? input.statusId() : null,
                null,
                action == Action.ASSIGN ? Optional.ofNullable(input.assigneeId()) : null,
                null,
                null,
                null,
                null,
                null,
                null,
                action == Action.TAG ? input.tags() : null,
                null,
                null);
    }
}
