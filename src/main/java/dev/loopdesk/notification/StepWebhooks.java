package dev.loopdesk.notification;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.loopdesk.catalog.Priority;
import dev.loopdesk.catalog.State;
import dev.loopdesk.platform.Site;
import dev.loopdesk.ticket.Ticket;
import dev.loopdesk.ticket.Tickets;
import java.time.Clock;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Queues the post of a model's webhook step, so that the step itself never waits for the network. */
@Service
@Transactional(propagation = Propagation.MANDATORY)
public class StepWebhooks {

    record About(
            String id,
            String number,
            String subject,
            State state,
            String status,
            Priority priority,
            String project,
            String url) {}

    record Payload(String event, String step, About ticket) {}

    private static final String EVENT = "process_step";

    private final Tickets tickets;
    private final Outbox outbox;
    private final ObjectMapper json;
    private final Site site;
    private final Clock clock;

    StepWebhooks(Tickets tickets, Outbox outbox, ObjectMapper json, Site site, Clock clock) {
        this.tickets = tickets;
        this.outbox = outbox;
        this.json = json;
        this.site = site;
        this.clock = clock;
    }

    public void post(String url, String stepId, String ticketId) {
        Ticket ticket = tickets.get(ticketId);
        var about = new About(
                ticketId,
                ticket.number(),
                ticket.subject(),
                ticket.state(),
                ticket.status().name(),
                ticket.priority(),
                ticket.project().slug(),
                site.url(ticket.path()));
        String body = json.valueToTree(new Payload(EVENT, stepId, about)).toString();
        outbox.post(
                url,
                Notice.forProgram(
                        EVENT, "[%s] Webhook of the step %s".formatted(ticket.number(), stepId), body, ticket, null),
                null,
                clock.instant());
    }
}
