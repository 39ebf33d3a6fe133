package dev.loopdesk.ticket;

import dev.loopdesk.sla.ServiceLevels;
import java.time.Instant;
import org.springframework.stereotype.Component;

/** Updates a ticket's SLA clock when its state changes, or one of the fields that select its policy. */
@Component
public class SlaClockUpdater {

    private final ServiceLevels serviceLevels;

    SlaClockUpdater(ServiceLevels serviceLevels) {
        this.serviceLevels = serviceLevels;
    }

    public void update(TicketChanged event) {
        Ticket ticket = event.ticket();
        switch (event.change()) {
            case SUBMITTED -> {
                // Intake chose the policy before it stored the ticket.
            }
            case PRIORITY, CATEGORY, PROJECT -> choosePolicy(ticket);
            default -> {
                serviceLevels.setRunning(ticket.sla(), ticket.isWaitingForStaff(), ticket.updatedAt());
                if (reopensAnImportedTicket(event)) {
                    choosePolicy(ticket);
                }
            }
        }
    }

    /** One that was finished elsewhere gets no policy, so that it counts as neither met nor missed here. */
    void beginImported(Ticket ticket, boolean isFinished, Instant now) {
        if (ticket.firstResponseAt() != null) {
            ticket.sla().responded();
        }
        if (isFinished) {
            serviceLevels.setRunning(ticket.sla(), false, now);
        } else {
            choosePolicy(ticket);
        }
    }

    private static boolean reopensAnImportedTicket(TicketChanged event) {
        Ticket ticket = event.ticket();
        return event.change() == Change.STATUS
                && ticket.origin().source() == Source.IMPORT
                && !event.cause().isImport()
                && ticket.isWaitingForStaff()
                && ticket.sla().view(false, ticket.updatedAt()).isEmpty();
    }

    void choosePolicy(Ticket ticket) {
        serviceLevels.match(
                ticket.sla(),
                ticket.project(),
                ticket.priority(),
                ticket.filing().classification());
    }
}
