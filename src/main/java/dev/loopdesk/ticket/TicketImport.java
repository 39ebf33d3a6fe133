package dev.loopdesk.ticket;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.catalog.FieldSet;
import dev.loopdesk.catalog.Priority;
import dev.loopdesk.catalog.Project;
import dev.loopdesk.catalog.State;
import dev.loopdesk.catalog.Status;
import dev.loopdesk.catalog.Statuses;
import dev.loopdesk.catalog.Tags;
import dev.loopdesk.catalog.TicketNumbers;
import dev.loopdesk.platform.Patch;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Takes tickets over from another help desk. Nobody is told. Those that are not closed get a process, as any other. */
@Service
@Transactional(propagation = Propagation.MANDATORY)
public class TicketImport {

    /** A new ticket's description, or with {@code reply} one of its messages. */
    public record Piece(Ticket ticket, @Nullable Reply reply, String fileNames) {}

    /** Published in place of the changes that would say that tickets were submitted and answered. */
    public record Imported(List<Piece> pieces) {}

    /** Published with the ticket locked, when a later import has changed it. */
    public record ImportedAgain(Ticket ticket) {}

    private final Tickets tickets;
    private final TicketNumbers numbers;
    private final Statuses statuses;
    private final Tags tags;
    private final ImportedMessages messages;
    private final SlaClockUpdater sla;
    private final Lifecycle lifecycle;
    private final EntityManager entities;
    private final ApplicationEventPublisher events;
    private final Clock clock;

    TicketImport(
            Tickets tickets,
            TicketNumbers numbers,
            Statuses statuses,
            Tags tags,
            ImportedMessages messages,
            SlaClockUpdater sla,
            Lifecycle lifecycle,
            EntityManager entities,
            ApplicationEventPublisher events,
            Clock clock) {
        this.tickets = tickets;
        this.numbers = numbers;
        this.statuses = statuses;
        this.tags = tags;
        this.messages = messages;
        this.sla = sla;
        this.lifecycle = lifecycle;
        this.entities = entities;
        this.events = events;
        this.clock = clock;
    }

    /** Makes the tags that are new, and returns their names. Call it before the tickets are stored. */
    public List<String> makeTags(List<FormerTicket> formers) {
        return tags.addMissing(formers.stream()
                .flatMap(former -> Stream.ofNullable(former.place().tags()))
                .flatMap(List::stream)
                .collect(Collectors.toSet()));
    }

    /** Returns the new tickets' ids, in the same order. */
    public List<String> add(Project project, List<FormerTicket> formers, Function<FormerTicket, String> contactId) {
        Status open = statuses.defaultFor(State.OPEN);
        Iterator<String> free = numbers.next(project, formers.size()).iterator();
        // Otherwise Hibernate would dirty-check the whole batch before each query.
        entities.setFlushMode(FlushModeType.COMMIT);
        Map<Ticket, FormerTicket> added = new LinkedHashMap<>();
        for (FormerTicket former : formers) {
            String subject = requireNonNullElse(former.subject(), FormerTicket.NO_SUBJECT);
            var request = new TicketRequest(
                    project, new Filing(), Priority.MEDIUM, subject, subject, former.customer(), false, null, null);
            var ticket = new Ticket(free.next(), request, contactId.apply(former), open, clock.instant());
            ticket.origin().cameBy(Source.IMPORT, former.reference());
            describe(ticket, former, open);
            added.put(ticket, former);
        }
        // Hibernate sends only neighbouring rows of one table together.
        added.keySet().forEach(tickets::add);
        List<Piece> pieces = new ArrayList<>();
        added.forEach((ticket, former) -> {
            pieces.add(new Piece(ticket, null, open(ticket, former, ImportedMessages.Present.NOTHING)));
            pieces.addAll(messages.align(ticket, former.messages(), ImportedMessages.Present.NOTHING));
        });
        entities.flush();
        messages.keepMailIds(added);
        events.publishEvent(new Imported(pieces));
        pieces.stream()
                .filter(piece -> piece.reply() != null || piece.ticket().state() == State.CLOSED)
                .forEach(piece -> entities.detach(requireNonNullElse(piece.reply(), piece.ticket())));
        added.forEach((ticket, former) ->
                resume(ticket, former, requireNonNullElse(former.standing().status(), open)));
        return added.keySet().stream().map(Ticket::getId).toList();
    }

    /** Returns false if someone has worked on the ticket. It then gets only the messages that it lacks. */
    public boolean update(String ticketId, FormerTicket former, String contactId) {
        Ticket ticket = tickets.lock(ticketId);
        ImportedMessages.Present present = messages.presentOn(ticket);
        boolean untouched = ticket.origin().isAsImported();
        Status before = ticket.status();
        if (untouched) {
            forgetProcess(ticket);
            if (!contactId.equals(ticket.contactId()) && !former.customer().equals(Customer.UNKNOWN)) {
                ticket.handTo(former.customer(), contactId);
            }
            describe(ticket, former, before);
            open(ticket, former, present);
        }
        List<Piece> added = messages.align(ticket, former.messages(), present);
        if (!untouched
                && added.stream()
                        .map(Piece::reply)
                        .anyMatch(reply -> reply != null
                                && !reply.isInternal()
                                && reply.author().isCustomer())) {
            ticket.turn().heardFrom(Turn.LastWord.CUSTOMER);
            ticket.touch(clock.instant());
        }
        entities.flush();
        messages.keepMailIds(Map.of(ticket, former));
        events.publishEvent(new ImportedAgain(ticket));
        Optional.ofNullable(ticket.mergedInto())
                .filter(number -> !added.isEmpty())
                .flatMap(tickets::withNumber)
                .map(found -> tickets.lock(found.getId()))
                .ifPresent(target -> {
                    messages.passOn(added, ticket, target);
                    target.touch(clock.instant());
                    entities.flush();
                    events.publishEvent(new ImportedAgain(target));
                });
        if (untouched) {
            resume(ticket, former, requireNonNullElse(former.standing().status(), before));
        }
        return untouched;
    }

    /** Removes the ticket for good, unless someone has worked on it. Its files stay in the store. */
    public boolean remove(String ticketId) {
        Ticket ticket = tickets.lock(ticketId);
        if (ticket.origin().isAsImported()) {
            forgetProcess(ticket);
            events.publishEvent(new Trash.Purging(ticket.number()));
            tickets.remove(ticket);
        }
        return ticket.origin().isAsImported();
    }

    /** One that came in closed has no timeline, and never had a process. */
    private void forgetProcess(Ticket ticket) {
        int entries = entities.createQuery("delete from TimelineEntry where ticketId = ?1")
                .setParameter(1, ticket.getId())
                .executeUpdate();
        if (entries > 0 || ticket.state() != State.CLOSED) {
            lifecycle.forget(ticket);
        }
    }

    /** Whatever is not closed is recorded as open, since only its process can take it further. */
    private void describe(Ticket ticket, FormerTicket former, Status otherwise) {
        Instant now = clock.instant();
        Status wanted = requireNonNullElse(former.standing().status(), otherwise);
        boolean direct = wanted.state() == State.OPEN || wanted.state() == State.CLOSED;
        ticket.continueFrom(direct ? wanted : statuses.defaultFor(State.OPEN), former, now);
        ticket.reword(requireNonNullElse(former.subject(), ticket.subject()), ticket.description());
        FormerTicket.Place place = former.place();
        Optional.ofNullable(former.standing().priority()).ifPresent(ticket::prioritize);
        Optional.ofNullable(former.rating()).ifPresent(ticket::rate);
        Optional.ofNullable(place.path()).ifPresent(ticket.filing()::classify);
        Optional.ofNullable(place.tags()).ifPresent(ticket.filing()::tag);
        Patch.ifGiven(place.assigneeId(), id -> ticket.assign(id.orElse(null)));
        Patch.ifGiven(place.groupId(), id -> ticket.filing().handTo(id.orElse(null)));
        ticket.filing().fill(FieldSet.merged(ticket.filing().customFields(), former.fieldValues()));
        ticket.origin().takeOver(former);
        former.messages().stream()
                .filter(message -> !message.internal())
                .forEach(message -> hear(ticket, former, message));
        Optional.ofNullable(former.times().firstResponse()).ifPresent(ticket::respond);
        ticket.touch(former.times().updatedOr(now));
        sla.beginImported(ticket, wanted.state().isFinished(), now);
    }

    private static void hear(Ticket ticket, FormerTicket former, FormerTicket.Message message) {
        if (message.answers()) {
            ticket.turn().heardFrom(Turn.LastWord.STAFF);
            if (former.times().firstResponse() == null) {
                ticket.respond(requireNonNullElse(message.at(), ticket.createdAt()));
            }
        } else if (message.author().isCustomer()) {
            ticket.turn().heardFrom(Turn.LastWord.CUSTOMER);
        }
    }

    /** Returns the names of the description's files. */
    private String open(Ticket ticket, FormerTicket former, ImportedMessages.Present present) {
        FormerTicket.Message opening = former.opening();
        if (opening == null) {
            return "";
        }
        String text = messages.open(ticket, opening, present);
        ticket.reword(ticket.subject(), text.isEmpty() ? ticket.subject() : text);
        return String.join(" ", opening.fileNames());
    }

    /** Starts the process as if the ticket were reopened, which skips the receipt mail and the approval. */
    private void resume(Ticket ticket, FormerTicket former, Status wanted) {
        if (wanted.state() == State.CLOSED) {
            return;
        }
        lifecycle.startAgain(ticket, Cause.IMPORT);
        Cause cause = Cause.IMPORT.wanting(wanted);
        if (wanted.state() == State.PENDING) {
            lifecycle.deliver(ticket, cause, Lifecycle.Message.WAIT_REQUESTED);
        } else if (wanted.state() == State.RESOLVED) {
            lifecycle.deliver(
                    ticket,
                    cause,
                    Lifecycle.Message.RESOLVE_REQUESTED,
                    former.standing().resolution());
            // The reopen window runs from the import, but the ticket keeps the time at which it was resolved.
            Instant resolved = former.times().resolvedOr(clock.instant());
            Optional.ofNullable(ticket.reopenUntil())
                    .ifPresent(until -> ticket.finishAs(
                            former.standing().resolution(), resolved, Duration.between(resolved, until)));
        }
        ticket.touch(former.times().updatedOr(clock.instant()));
    }
}
