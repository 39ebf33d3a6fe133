package dev.loopdesk.forge;

import java.util.Optional;

/**
 * The part of {@link IssueLinks} that asks the persistence context first: most steps of a transaction need the link.
 */
interface IssueLinkLookup {

    Optional<IssueLink> findByTicketId(String ticketId);

    /** Flushes at once, so that the ticket can get another link in the same transaction. */
    void remove(IssueLink link);
}
