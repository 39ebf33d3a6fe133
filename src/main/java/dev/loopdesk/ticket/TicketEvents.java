package dev.loopdesk.ticket;

import com.github.f4b6a3.ulid.UlidCreator;
import dev.loopdesk.catalog.CustomFields;
import dev.loopdesk.catalog.State;
import dev.loopdesk.platform.BeforeCommit;
import dev.loopdesk.platform.Site;
import dev.loopdesk.ticket.TicketEvent.Data;
import java.time.Clock;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;

/** Turns what happens to tickets into the events that other programs know. */
@Component
public class TicketEvents {

    private final ApplicationEventPublisher events;
    private final CustomFields fields;
    private final Site site;
    private final Clock clock;

    TicketEvents(ApplicationEventPublisher events, CustomFields fields, Site site, Clock clock) {
        this.fields = fields;
        this.events = events;
        this.site = site;
        this.clock = clock;
    }

    /** For a process step, whose event goes to one plugin and is not published. */
    public TicketEvent atStep(Ticket ticket, String stepId) {
        return event(TicketEvent.Type.STEP, ticket, Actor.SYSTEM, Data.of(null, null, stepId));
    }

    public void publish(TicketChanged changed) {
        Actor actor = changed.cause().actor();
        Ticket ticket = changed.ticket();
        Data data = Data.of(changed.change(), changed.from(), changed.to());
        switch (changed.change()) {
            case SUBMITTED -> tell(TicketEvent.Type.CREATED, ticket, actor, data);
            case ASSIGNEE, GROUP -> tell(TicketEvent.Type.ASSIGNED, ticket, actor, data);
            case STATUS -> tell(TicketEvent.Type.STATUS_CHANGED, ticket, actor, data);
            case SLA_BREACHED -> tell(TicketEvent.Type.SLA_BREACHED, ticket, actor, data);
            case ISSUE_LINKED -> tell(TicketEvent.Type.ISSUE_LINKED, ticket, actor, data);
            case RATED ->
                tell(
                        TicketEvent.Type.RATING_SUBMITTED,
                        ticket,
                        actor,
                        new Data(null, null, null, null, null, ticket.rating()));
            default -> {}
        }
        if (changed.change().isEdit()) {
            tell(TicketEvent.Type.UPDATED, ticket, actor, data);
        }
    }

    public void publish(TicketChanged.Moved moved) {
        Actor actor = moved.cause().actor();
        Ticket ticket = moved.ticket();
        Data data = Data.of(null, moved.from().key(), ticket.state().key());
        if (moved.from() == State.AWAITING_APPROVAL
                && (ticket.state() == State.OPEN || ticket.resolution() == Resolution.REJECTED)) {
            tell(
                    TicketEvent.Type.APPROVAL_COMPLETED,
                    ticket,
                    actor,
                    Data.of(null, null, ticket.state() == State.OPEN ? "approved" : "rejected"));
        }
        switch (ticket.state()) {
            case AWAITING_APPROVAL -> tell(TicketEvent.Type.APPROVAL_REQUESTED, ticket, actor, data);
            case RESOLVED -> tell(TicketEvent.Type.RESOLVED, ticket, actor, data);
            case CLOSED -> tell(TicketEvent.Type.CLOSED, ticket, actor, data);
            case OPEN, PENDING -> {
                if (moved.from().isFinished()) {
                    tell(TicketEvent.Type.REOPENED, ticket, actor, data);
                }
            }
        }
    }

    public void publish(Reply.Added added) {
        Reply reply = added.reply();
        tell(
                reply.isInternal() ? TicketEvent.Type.NOTE_ADDED : TicketEvent.Type.REPLY_ADDED,
                added.ticket(),
                added.cause().actor(),
                new Data(null, null, null, reply.getId(), reply.body(), null));
    }

    private void tell(TicketEvent.Type type, Ticket ticket, Actor actor, Data data) {
        BeforeCommit.once(type + ticket.getId() + data, () -> events.publishEvent(event(type, ticket, actor, data)));
    }

    private TicketEvent event(TicketEvent.Type type, Ticket ticket, Actor actor, Data data) {
        return new TicketEvent(
                UlidCreator.getMonotonicUlid().toString(),
                type,
                clock.instant(),
                TicketEvent.About.of(ticket, fields, site),
                actor,
                data,
                false);
    }
}
