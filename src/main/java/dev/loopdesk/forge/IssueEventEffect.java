package dev.loopdesk.forge;

import dev.loopdesk.ticket.MailAttachment;
import dev.loopdesk.ticket.Ticket;
import dev.loopdesk.ticket.Uploads;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** What a forge event does, once all its calls to the forge have been made. It runs with the issue locked. */
@FunctionalInterface
interface IssueEventEffect {

    /** Returns what happened in plain words, or empty if the event has to wait. */
    Optional<String> apply(ForgeIssue issue, List<Ticket> lockedTickets);

    /** An effect whose files have to be stored first, which is never done under a lock. */
    record WithFiles(List<MailAttachment> files, Function<List<Uploads.Stored>, IssueEventEffect> once)
            implements IssueEventEffect {

        @Override
        public Optional<String> apply(ForgeIssue issue, List<Ticket> lockedTickets) {
            throw new IllegalStateException("Its files have not been stored");
        }
    }

    static IssueEventEffect none(String why) {
        return (issue, tickets) -> Optional.of(why);
    }
}
