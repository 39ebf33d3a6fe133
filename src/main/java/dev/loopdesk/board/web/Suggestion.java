package dev.loopdesk.board.web;

import dev.loopdesk.board.Boards;
import dev.loopdesk.ticket.NewTicket;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(requiredProperties = {"subject", "description"})
record Suggestion(
        @Nullable String subject,
        @Nullable String description,
        @Schema(description = "Never published") @Nullable String customerEmail) {

    NewTicket on(Boards.Board board) {
        return new NewTicket(
                subject,
                description,
                board.projectId(),
                null,
                null,
                null,
                null,
                null,
                customerEmail,
                null,
                null,
                null,
                null);
    }
}
