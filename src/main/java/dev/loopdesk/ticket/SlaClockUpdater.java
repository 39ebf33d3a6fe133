package dev.loopdesk.ticket;

import dev.loopdesk.sla.ServiceLevels;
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
            default -> serviceLevels.setRunning(ticket.sla(), ticket.isWaitingForStaff(), ticket.updatedAt());
        }
    }

    void choosePolicy(Ticket ticket) {
        serviceLevels.match(
                ticket.sla(),
                ticket.project(),
                ticket.priority(),
                ticket.filing().classification());
    }
}
