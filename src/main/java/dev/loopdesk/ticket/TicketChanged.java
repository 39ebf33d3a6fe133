package dev.loopdesk.ticket;

import dev.loopdesk.catalog.State;
import org.jspecify.annotations.Nullable;

/**
 * Published in the transaction that made the change, with the ticket locked. The values are as the timeline has them.
 */
public record TicketChanged(
        Ticket ticket,
        Cause cause,
        Change change,
        @Nullable String from,
        @Nullable String to) {

    /** Published after the {@link TicketChanged} for a status, if the state has changed with it. */
    public record Moved(Ticket ticket, Cause cause, State from) {}
}
