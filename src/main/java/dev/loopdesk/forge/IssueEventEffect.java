package dev.loopdesk.forge;

import dev.loopdesk.ticket.Ticket;
import java.util.List;
import java.util.Optional;

/** What a forge event does, once all its calls to the forge have been made. It runs with the issue locked. */
@FunctionalInterface
interface IssueEventEffect {

    /** Returns what happened in plain words, or empty if the event has to wait. */
    Optional<String> apply(ForgeIssue issue, List<Ticket> lockedTickets);

    static IssueEventEffect none(String why) {
        return (issue, tickets) -> Optional.of(why);
    }
}
