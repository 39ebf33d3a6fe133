package dev.loopdesk.ticket;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.loopdesk.catalog.Priority;
import dev.loopdesk.platform.Refused;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** All that a plugin can do to a ticket. A refusal rolls back the transaction, and with it the run's other changes. */
@Service
@Transactional(propagation = Propagation.MANDATORY)
public class PluginEdits {

    private final Tickets tickets;
    private final Conversation conversation;
    private final FilingEdits filingEdits;
    private final TicketEdits edits;

    PluginEdits(Tickets tickets, Conversation conversation, FilingEdits filingEdits, TicketEdits edits) {
        this.tickets = tickets;
        this.conversation = conversation;
        this.filingEdits = filingEdits;
        this.edits = edits;
    }

    public Ticket lock(String ticketId) {
        Ticket ticket = tickets.lock(ticketId);
        if (ticket.isDeleted()) {
            throw Tickets.missing();
        }

        return ticket;
    }

    public void write(Ticket ticket, Cause cause, String text, boolean asNote) {
        conversation.addTyped(ticket, cause, text, asNote, List.of(), null);
    }

    public void addTag(Ticket ticket, Cause cause, String name) {
        filingEdits.tag(ticket, cause, Stream.concat(ticket.filing().tags().stream(), Stream.of(name)));
    }

    /** {@code key} is "priority", or the key of a custom field. */
    public void setField(Ticket ticket, Cause cause, String key, String value) {
        if (key.equals("priority")) {
            edits.prioritize(
                    ticket,
                    cause,
                    Stream.of(Priority.values())
                            .filter(known -> known.key().equalsIgnoreCase(value))
                            .findFirst()
                            .orElseThrow(() -> Refused.invalid(key, "There is no such priority.")));
        } else {
            filingEdits.fill(ticket, cause, Map.of(key, TextNode.valueOf(value)));
        }
    }
}
