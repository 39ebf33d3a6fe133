package dev.loopdesk.ticket;

import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.time.Clock;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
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
        events.publishEvent(new TicketChanged(ticket, ticket.origin().noteActivity(cause), change, from, to));
    }

    List<TimelineEntry.View> of(Ticket ticket, boolean forStaff) {
        return entries(ticket, "1 = 1")
                .map(entry -> entry.view(forStaff))
                .filter(entry -> forStaff || entry.change().isShownToCustomer())
                .toList();
    }

    List<TimelineEntry.View> linkEntriesOf(Ticket ticket) {
        return entries(ticket, "change = LINK").map(entry -> entry.view(true)).toList();
    }

    Paged<TimelineEntry.View> page(Ticket ticket, boolean forStaff, Set<String> hiddenIds, Paging paging) {
        String shown = "from TimelineEntry where ticketId = ?1 and change in ?2 and id not in ?3";
        List<Change> changes = Stream.of(Change.values())
                .filter(change -> forStaff || change.isShownToCustomer())
                .toList();
        TypedQuery<Long> count = entities.createQuery("select count(*) " + shown, Long.class);
        TypedQuery<TimelineEntry> rows = entities.createQuery(shown + " order by createdAt, id", TimelineEntry.class);
        Stream.of(count, rows).forEach(query -> query.setParameter(1, ticket.getId())
                .setParameter(2, changes)
                .setParameter(3, hiddenIds));
        return Paged.slice(count.getSingleResult().intValue(), paging, (from, to) -> rows.setFirstResult(from)
                        .setMaxResults(to - from)
                        .getResultList())
                .map(entry -> entry.view(forStaff));
    }

    private Stream<TimelineEntry> entries(Ticket ticket, String condition) {
        return entities
                .createQuery(
                        "from TimelineEntry where ticketId = ?1 and %s order by createdAt, id".formatted(condition),
                        TimelineEntry.class)
                .setParameter(1, ticket.getId())
                .getResultList()
                .stream();
    }
}
