package dev.loopdesk.forge;

import java.util.Optional;

/** The part of {@link IssueLinks} that asks the persistence context first: most steps of a transaction need the link. */
interface IssueLinkLookup {

    Optional<IssueLink> findByTicketId(String ticketId);

    /** At once, so that the ticket can get another. */
    void remove(IssueLink link);
}
