package dev.loopdesk.forge;

import dev.loopdesk.ticket.Ticket;
import java.util.List;
import java.util.Optional;

/** What a report does, once the forge has been asked whatever had to be asked. It runs with the issue locked. */
@FunctionalInterface
interface IssueEventEffect {

    /** Returns what happened in plain words, or nothing if the report has to wait. */
    Optional<String> apply(ForgeIssue issue, List<Ticket> lockedTickets);

    static IssueEventEffect none(String why) {
        return (issue, tickets) -> Optional.of(why);
    }
}
