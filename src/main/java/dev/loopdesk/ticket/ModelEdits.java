package dev.loopdesk.ticket;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.loopdesk.catalog.Priority;
import dev.loopdesk.catalog.Statuses;
import dev.loopdesk.catalog.Tags;
import dev.loopdesk.identity.People;
import dev.loopdesk.identity.Person;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Text;
import dev.loopdesk.team.Teams;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/**
 * The changes that an admin's model can make to a ticket. One that cannot be made, say because the assignee has left,
 * is noted on the timeline and skipped, so the ticket goes on.
 */
@Service
@Transactional(propagation = Propagation.MANDATORY)
public class ModelEdits {

    private final Tickets tickets;
    private final TicketEdits edits;
    private final FilingEdits filingEdits;
    private final Conversation conversation;
    private final Statuses statuses;
    private final Tags tags;
    private final People people;
    private final Teams teams;
    private final NamedEdits named;
    private final Timeline timeline;

    ModelEdits(
            Tickets tickets,
            TicketEdits edits,
            FilingEdits filingEdits,
            Conversation conversation,
            Statuses statuses,
            Tags tags,
            People people,
            Teams teams,
            NamedEdits named,
            Timeline timeline) {
        this.tickets = tickets;
        this.edits = edits;
        this.filingEdits = filingEdits;
        this.conversation = conversation;
        this.statuses = statuses;
        this.tags = tags;
        this.people = people;
        this.teams = teams;
        this.named = named;
        this.timeline = timeline;
    }

    public void addNote(String ticketId, Cause cause, String text) {
        asLoopdesk(
                ticketId,
                cause,
                (ticket, system) ->
                        conversation.add(ticket, system, Text.storable(text, NewTicket.TEXT_LIMIT), true, null));
    }

    public void setPriority(String ticketId, Cause cause, Priority priority) {
        asLoopdesk(ticketId, cause, (ticket, system) -> edits.prioritize(ticket, system, priority));
    }

    /** Only within the present state, since the steps that enter a state are the ones that change it. */
    public void setStatus(String ticketId, Cause cause, String name) {
        asLoopdesk(ticketId, cause, (ticket, system) -> statuses.all().stream()
                .filter(status -> status.name().equalsIgnoreCase(name)
                        && status.state() == ticket.state()
                        && status.view().isActive())
                .findFirst()
                .ifPresentOrElse(
                        status -> edits.setStatus(ticket, system, status.getId()),
                        () -> skip(ticket, system, "there is no active status '%s' for this state".formatted(name))));
    }

    public void addTag(String ticketId, Cause cause, String name) {
        asLoopdesk(ticketId, cause, (ticket, system) -> {
            if (tags.isUsable(Tags.nameOf(name)) && ticket.filing().tags().size() < Tags.MOST_ON_A_TICKET) {
                filingEdits.tag(ticket, system, Stream.concat(ticket.filing().tags().stream(), Stream.of(name)));
            } else {
                skip(ticket, system, "the tag '%s' cannot be added".formatted(name));
            }
        });
    }

    public void assign(String ticketId, Cause cause, String email) {
        asLoopdesk(ticketId, cause, (ticket, system) -> people.withEmail(Text.emailAddress(email))
                .filter(person -> edits.mayHold(person.id(), ticket))
                .ifPresentOrElse(
                        person -> edits.assign(ticket, system, person.id()),
                        () -> skip(ticket, system, "%s cannot be assigned".formatted(email))));
    }

    public void handTo(String ticketId, Cause cause, String groupName) {
        asLoopdesk(ticketId, cause, (ticket, system) -> teams.roster().groups().stream()
                .filter(group -> group.name().equalsIgnoreCase(groupName))
                .findFirst()
                .ifPresentOrElse(
                        group -> filingEdits.handTo(ticket, system, group.id()),
                        () -> skip(ticket, system, "there is no group '%s'".formatted(groupName))));
    }

    public void removeTag(String ticketId, Cause cause, String name) {
        asLoopdesk(
                ticketId,
                cause,
                (ticket, system) -> filingEdits.tag(
                        ticket, system, ticket.filing().tags().stream().filter(tag -> !tag.equals(Tags.nameOf(name)))));
    }

    /** It is no first response, and its text is not Markdown, since a model may put a customer's words into it. */
    public void addReply(String ticketId, Cause cause, String text) {
        asLoopdesk(
                ticketId,
                cause,
                (ticket, system) -> conversation.add(
                        ticket,
                        system,
                        new Reply.Wording(Text.storable(text, NewTicket.TEXT_LIMIT), TextFormat.TEXT, null),
                        false,
                        null));
    }

    public void setSubject(String ticketId, Cause cause, String subject) {
        orSkip(
                ticketId,
                cause,
                (ticket, system) -> named.setSubject(ticket, system, Text.shorten(subject, NewTicket.SUBJECT_LIMIT)));
    }

    public void setCategory(String ticketId, Cause cause, String name) {
        orSkip(ticketId, cause, (ticket, system) -> named.setCategory(ticket, system, name));
    }

    /** An empty value clears the field. */
    public void setField(String ticketId, Cause cause, String key, String value) {
        orSkip(ticketId, cause, (ticket, system) -> named.setField(ticket, system, key, TextNode.valueOf(value)));
    }

    public void addWatcher(String ticketId, Cause cause, String email) {
        asLoopdesk(ticketId, cause, (ticket, system) -> {
            Person person = people.withEmail(Text.emailAddress(email))
                    .filter(found -> edits.mayHold(found.id(), ticket))
                    .orElse(null);
            if (person == null) {
                skip(ticket, system, "%s cannot watch the ticket".formatted(email));
            } else if (!ticket.watcherIds().contains(person.id())) {
                ticket.watchedBy(Stream.concat(ticket.watcherIds().stream(), Stream.of(person.id())));
                timeline.record(ticket, system, Change.WATCHER, null, person.name());
            }
        });
    }

    /** Names the rule on the timeline. Unless {@code always}, that is only if its actions have changed something. */
    public void byRule(String ticketId, Cause cause, String name, boolean always, Runnable actions) {
        asLoopdesk(ticketId, cause, (ticket, system) -> {
            int before = ticket.version();
            actions.run();
            if (always || ticket.version() != before) {
                timeline.record(ticket, system, Change.RULE, null, name);
            }
        });
    }

    public void skip(String ticketId, Cause cause, String why) {
        asLoopdesk(ticketId, cause, (ticket, system) -> skip(ticket, system, why));
    }

    private void skip(Ticket ticket, Cause cause, String why) {
        timeline.record(ticket, cause, Change.STEP_SKIPPED, null, why);
    }

    private void orSkip(String ticketId, Cause cause, BiConsumer<Ticket, Cause> change) {
        try {
            asLoopdesk(ticketId, cause, change);
        } catch (Refused e) {
            skip(ticketId, cause, Text.shorten(e.detail(), 300));
        }
    }

    private void asLoopdesk(String ticketId, Cause cause, BiConsumer<Ticket, Cause> change) {
        change.accept(tickets.lock(ticketId), cause.bySystem());
    }
}
