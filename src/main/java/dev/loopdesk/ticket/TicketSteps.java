package dev.loopdesk.ticket;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.catalog.State;
import dev.loopdesk.catalog.Status;
import dev.loopdesk.catalog.Statuses;
import dev.loopdesk.identity.People;
import dev.loopdesk.identity.Person;
import dev.loopdesk.platform.settings.SettingsStore;
import dev.loopdesk.sla.Target;
import dev.loopdesk.team.Teams;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** What the steps of the process model do to a ticket. They record; the model has already decided. */
@Service
@Transactional(propagation = Propagation.MANDATORY)
public class TicketSteps {

    private final Tickets tickets;
    private final Statuses statuses;
    private final SettingsStore settings;
    private final Timeline timeline;
    private final People people;
    private final Clock clock;
    private final Teams teams;
    private final ApplicationEventPublisher events;

    TicketSteps(
            Tickets tickets,
            Statuses statuses,
            SettingsStore settings,
            Timeline timeline,
            People people,
            Clock clock,
            Teams teams,
            ApplicationEventPublisher events) {
        this.tickets = tickets;
        this.statuses = statuses;
        this.settings = settings;
        this.timeline = timeline;
        this.people = people;
        this.clock = clock;
        this.teams = teams;
        this.events = events;
    }

    public void holdForApproval(String ticketId, Cause cause) {
        enter(tickets.lock(ticketId), cause, State.AWAITING_APPROVAL);
    }

    public void open(String ticketId, Cause cause) {
        Ticket ticket = tickets.lock(ticketId);
        if (ticket.state() == State.AWAITING_APPROVAL) {
            timeline.record(ticket, cause, Change.APPROVED);
        }
        // A closed ticket keeps its assignee for the record, even one who has left since.
        Person assignee =
                Optional.ofNullable(ticket.assigneeId()).flatMap(people::withId).orElse(null);
        if (assignee != null && !teams.roster().mayOpen(assignee, ticket.project())) {
            ticket.assign(null);
            timeline.record(ticket, cause, Change.ASSIGNEE, assignee.name(), null);
        }
        enter(ticket, cause, State.OPEN);
    }

    public void waitForCustomer(String ticketId, Cause cause) {
        enter(tickets.lock(ticketId), cause, State.PENDING);
    }

    /** Returns the end of the reopen window. */
    public Instant resolve(String ticketId, Cause cause, Resolution resolution) {
        Ticket ticket = tickets.lock(ticketId);
        ticket.finishAs(resolution, clock.instant(), settings.current().reopenWindow());
        enter(ticket, cause, State.RESOLVED);
        return requireNonNull(ticket.reopenUntil());
    }

    public void close(String ticketId, Cause cause, Resolution resolution) {
        Ticket ticket = tickets.lock(ticketId);
        ticket.finishAs(resolution, requireNonNullElse(ticket.resolvedAt(), clock.instant()), Duration.ZERO);
        enter(ticket, cause, State.CLOSED);
    }

    /** Returns false if there is nothing left to warn of. */
    public boolean markAtRisk(String ticketId, Cause cause, Target target) {
        Ticket ticket = tickets.lock(ticketId);
        if (ticket.sla().pendingWarning(target).isEmpty()) {
            return false;
        }
        ticket.sla().warned(target);
        timeline.record(ticket, cause, Change.SLA_AT_RISK, null, target.key());
        // After downtime both timers are due, and the breach notice makes the warning needless.
        return ticket.sla()
                .runningDeadline(target)
                .filter(clock.instant()::isBefore)
                .isPresent();
    }

    public void markBreach(String ticketId, Cause cause, Target target) {
        Ticket ticket = tickets.lock(ticketId);
        ticket.sla().breach(target);
        timeline.record(ticket, cause, Change.SLA_BREACHED, null, target.key());
    }

    private void enter(Ticket ticket, Cause cause, State state) {
        if (ticket.state() == state) {
            return;
        }
        Status wanted = cause.wantedStatus();
        State from = ticket.state();
        boolean wasFinished = from.isFinished();
        Status usual = wasFinished && state == State.OPEN ? statuses.forReopening() : statuses.defaultFor(state);
        Status next = wanted != null && wanted.state() == state ? wanted : usual;
        String before = ticket.status().name();
        // Reopening clears a ticket's resolution notes, so the timeline keeps them.
        String note = state.isFinished() && !wasFinished ? ticket.resolutionNotes() : cause.reason();
        ticket.enter(next, clock.instant());
        timeline.record(ticket, cause, Change.STATUS, before, next.name(), note);
        events.publishEvent(new TicketChanged.Moved(ticket, cause, from));
        if (state.isFinished() && !wasFinished) {
            events.publishEvent(new TicketFinished(ticket, cause));
        }
    }
}
