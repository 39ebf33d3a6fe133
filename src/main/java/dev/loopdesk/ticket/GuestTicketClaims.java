package dev.loopdesk.ticket;

import dev.loopdesk.identity.Person;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Hands the tickets that were sent without an account to the person who has shown that the address is theirs. */
@Component
class GuestTicketClaims {

    private final Tickets tickets;

    GuestTicketClaims(Tickets tickets) {
        this.tickets = tickets;
    }

    @EventListener
    void on(Person.SignedIn person) {
        tickets.guestIdsOf(person.email()).forEach(id -> tickets.lock(id).belongTo(person.accountId()));
    }
}
