package dev.loopdesk.ticket;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.loopdesk.catalog.CustomFields;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Refreshes the payload of a queued webhook or plugin event, so that it carries no edited or deleted text. */
@Component
public class EventPayloads {

    private final Tickets tickets;
    private final Replies replies;
    private final CustomFields fields;
    private final ObjectMapper json;

    EventPayloads(Tickets tickets, Replies replies, CustomFields fields, ObjectMapper json) {
        this.fields = fields;
        this.tickets = tickets;
        this.replies = replies;
        this.json = json;
    }

    /**
     * The event with the subject, description, custom fields and reply as they read now. Empty if the ticket or the reply is deleted.
     */
    public Optional<ObjectNode> withPresentText(String stored) {
        ObjectNode event = read(stored);
        Optional<Ticket> ticket =
                tickets.withId(event.at("/ticket/id").asText()).filter(found -> !found.isDeleted());
        Optional<String> replyId =
                Optional.ofNullable(event.at("/data/reply_id").textValue());
        Optional<Reply> reply = replyId.flatMap(replies::findById).filter(found -> !found.isDeleted());
        if (ticket.isEmpty() || (replyId.isPresent() && reply.isEmpty())) {
            return Optional.empty();
        }
        ObjectNode about =
                event.withObjectProperty("ticket").put("subject", ticket.get().subject());
        if (about.has("description")) {
            about.put("description", ticket.get().description());
        }
        if (about.has("custom_fields")) {
            about.set("custom_fields", json.valueToTree(ticket.get().filing().valuesIn(fields)));
        }
        reply.ifPresent(present -> event.withObjectProperty("data").put("body", present.body()));
        return Optional.of(event);
    }

    private ObjectNode read(String stored) {
        try {
            return json.readValue(stored, ObjectNode.class);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("A stored event cannot be read");
        }
    }
}
