package dev.loopdesk.ticket;

import jakarta.persistence.EntityManager;
import java.time.Clock;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;

/** Records each change to a ticket, and tells the other features of it. */
@Component
class Timeline {

    private final EntityManager entities;
    private final ApplicationEventPublisher events;
    private final Clock clock;

    Timeline(EntityManager entities, ApplicationEventPublisher events, Clock clock) {
        this.entities = entities;
        this.events = events;
        this.clock = clock;
    }

    void record(Ticket ticket, Cause cause, Change change) {
        record(ticket, cause, change, null, null, null);
    }

    void record(Ticket ticket, Cause cause, Change change, @Nullable String from, @Nullable String to) {
        record(ticket, cause, change, from, to, null);
    }

    void record(
            Ticket ticket,
            Cause cause,
            Change change,
            @Nullable String from,
            @Nullable String to,
            @Nullable String note) {
        if (change != Change.SUBMITTED) {
            ticket.touch(clock.instant());
        }
        if (change.isEdit()) {
            ticket.edited();
        }
        entities.persist(new TimelineEntry(ticket, cause.actor(), change, from, to, note));
        events.publishEvent(new TicketChanged(ticket, cause, change, from, to));
    }

    List<TimelineEntry.View> of(Ticket ticket, boolean forStaff) {
        return entities
                .createQuery("from TimelineEntry where ticketId = ?1 order by createdAt, id", TimelineEntry.class)
                .setParameter(1, ticket.getId())
                .getResultList()
                .stream()
                .map(entry -> entry.view(forStaff))
                .filter(entry -> forStaff || entry.change().isShownToCustomer())
                .toList();
    }
}
