package dev.loopdesk.ticket;

import com.fasterxml.jackson.databind.JsonNode;
import dev.loopdesk.catalog.CustomFields;
import dev.loopdesk.catalog.FieldSet;
import dev.loopdesk.catalog.Tags;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Gives the ticket that goes on what the merged one had beside its messages. Expects both locked. */
@Component
class MergedFields {

    private final TicketEdits edits;
    private final FilingEdits filing;
    private final TicketParticipants participants;
    private final TicketLinks links;
    private final CustomFields fields;
    private final Tags tags;

    MergedFields(
            TicketEdits edits,
            FilingEdits filing,
            TicketParticipants participants,
            TicketLinks links,
            CustomFields fields,
            Tags tags) {
        this.edits = edits;
        this.filing = filing;
        this.participants = participants;
        this.links = links;
        this.fields = fields;
        this.tags = tags;
    }

    void carryOver(Ticket source, Ticket target, Cause cause) {
        target.watchedBy(Stream.of(target.watcherIds(), source.watcherIds()).flatMap(List::stream));
        if (source.priority().compareTo(target.priority()) > 0) {
            edits.prioritize(target, cause, source.priority());
        }
        filing.tag(
                target,
                cause,
                Stream.concat(
                                target.filing().tags().stream(),
                                source.filing().tags().stream().filter(tags::isUsable))
                        .distinct()
                        .limit(Tags.MOST_ON_A_TICKET));
        // Another customer's colleagues must not get this customer's replies.
        if (source.contactId().equals(target.contactId())) {
            participants.copyIn(
                    target,
                    cause,
                    Stream.of(target, source)
                            .flatMap(ticket -> ticket.origin().participants().stream())
                            .distinct());
        }
        if (target.filing().classification().nodes().isEmpty()) {
            filing.classify(target, cause, source.filing().classification());
        }
        fillEmptyFields(source, target, cause);
        links.copy(source, target, cause);
    }

    private void fillEmptyFields(Ticket source, Ticket target, Cause cause) {
        Map<String, JsonNode> given = fields.setFor(source.filing().classification())
                .read(source.filing().customFields());
        Map<String, JsonNode> missing = new HashMap<>();
        fields
                .setFor(target.filing().classification())
                .filledWith(target.filing().customFields())
                .stream()
                .filter(field -> field.value().isNull() && !field.definition().archived())
                .forEach(field -> Optional.ofNullable(
                                given.get(field.definition().fieldKey()))
                        .filter(value -> !new FieldSet.Filled(field.definition(), value)
                                .text()
                                .isEmpty())
                        .ifPresent(value -> missing.put(field.definition().fieldKey(), value)));
        filing.fill(target, cause, missing);
    }
}
