package dev.loopdesk.ticket;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.SecretLinks;
import dev.loopdesk.platform.Transactions;
import org.springframework.stereotype.Service;

/** A customer's one verdict on a finished ticket. */
@Service
public class Ratings {

    private final TicketAccess access;
    private final Timeline timeline;
    private final Transactions transactions;

    Ratings(TicketAccess access, Timeline timeline, Transactions transactions) {
        this.access = access;
        this.timeline = timeline;
        this.transactions = transactions;
    }

    public Rating rate(Caller caller, String ticketId, Rating given) {
        return transactions.call(() -> {
            Ticket ticket = access.lock(caller, ticketId);
            if (!caller.id().equals(ticket.customer().id())) {
                throw Refused.forbidden("Only the customer can rate a ticket.");
            }
            return rate(ticket, access.causeBy(caller, ticket), given);
        });
    }

    Rating rate(Ticket ticket, Cause cause, Rating given) {
        var check = new FieldCheck();
        check.that(given.score() != null && given.score() >= 1 && given.score() <= 5, "score", "Choose from 1 to 5.");
        String comment = check.optionalParagraphs("comment", given.comment(), 2000);
        var rating = new Rating(given.score(), comment == null ? null : SecretLinks.removeFrom(comment));
        check.done();
        if (ticket.rating() != null) {
            throw Refused.conflict("already_rated", "%s has been rated already.".formatted(ticket.number()));
        }
        if (!ticket.takesRating()) {
            throw Refused.conflict("wrong_state", "A ticket can be rated once it is resolved.");
        }
        ticket.rate(rating);
        timeline.record(ticket, cause, Change.RATED, null, rating.score().toString(), rating.comment());
        return rating;
    }
}
