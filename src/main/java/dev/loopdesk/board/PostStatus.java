package dev.loopdesk.board;

import dev.loopdesk.platform.Keyword;
import dev.loopdesk.ticket.Resolution;
import dev.loopdesk.ticket.Ticket;
import java.util.Optional;
import java.util.stream.Stream;

/** Where a post stands. Staff choose among the first three; the last two follow from how its ticket ended. */
public enum PostStatus implements Keyword {
    OPEN,
    PLANNED,
    IN_PROGRESS,
    COMPLETED,
    CLOSED;

    public boolean isFinished() {
        return this == COMPLETED || this == CLOSED;
    }

    /** The post status that follows from the ticket's state or status name, if any does. */
    static Optional<PostStatus> of(Ticket ticket) {
        if (ticket.state().isFinished()) {
            return Optional.of(ticket.resolution() == Resolution.COMPLETED ? COMPLETED : CLOSED);
        }
        return Stream.of(PLANNED, IN_PROGRESS)
                .filter(status ->
                        status.label().equalsIgnoreCase(ticket.status().name()))
                .findFirst();
    }
}
