package dev.loopdesk.ticket;

import dev.loopdesk.sla.ServiceLevels;
import org.springframework.stereotype.Component;

/** Keeps a ticket's clock in line with its state, and with what its policy is chosen by. */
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
                // It got its policy before it was stored.
            }
            case PRIORITY, CATEGORY, PROJECT -> choosePolicy(ticket);
            default -> serviceLevels.setRunning(ticket.sla(), ticket.isOurMove(), ticket.updatedAt());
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
