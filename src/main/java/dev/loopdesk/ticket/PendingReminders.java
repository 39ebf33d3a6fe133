package dev.loopdesk.ticket;

import dev.loopdesk.catalog.State;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** The times of a project's reminder for tickets that are left Pending, and the two steps that they lead to. */
@Service
@Transactional(propagation = Propagation.MANDATORY)
public class PendingReminders {

    static final Instant NEVER = Instant.parse("9999-01-01T00:00:00Z");

    private final Tickets tickets;
    private final Timeline timeline;
    private final Clock clock;

    PendingReminders(Tickets tickets, Timeline timeline, Clock clock) {
        this.tickets = tickets;
        this.timeline = timeline;
        this.clock = clock;
    }

    /** Returns false if no reminder is due, since the project's setting has changed meanwhile. */
    public boolean noteReminder(String ticketId, Cause cause) {
        Ticket ticket = tickets.lock(ticketId);
        if (!awaitsReminder(ticket) || dueAt(ticket).isAfter(clock.instant())) {
            return false;
        }
        ticket.turn().remind(clock.instant());
        timeline.record(ticket, cause, Change.REMINDED);
        return true;
    }

    public void giveUp(String ticketId) {
        tickets.lock(ticketId)
                .setResolutionNotes("We have not heard from you, so we take it that you need no more help.");
    }

    static Instant dueAt(Ticket ticket) {
        Integer days = awaitsReminder(ticket)
                ? ticket.project().remindAfterDays()
                : ticket.project().resolveAfterDays();
        return days == null
                        || ticket.state() != State.PENDING
                        || ticket.origin().isAsImported()
                ? NEVER
                : ticket.turn().lastAskedAt().orElse(ticket.updatedAt()).plus(Duration.ofDays(days));
    }

    static boolean isUnanswered(Ticket ticket, Instant now) {
        return !awaitsReminder(ticket) && !dueAt(ticket).isAfter(now);
    }

    private static boolean awaitsReminder(Ticket ticket) {
        return ticket.project().remindAfterDays() != null && !ticket.turn().wasReminded();
    }
}
