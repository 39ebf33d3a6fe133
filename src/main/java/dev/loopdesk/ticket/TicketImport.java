package dev.loopdesk.ticket;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.loopdesk.catalog.Classification;
import dev.loopdesk.catalog.Priority;
import dev.loopdesk.catalog.Project;
import dev.loopdesk.catalog.State;
import dev.loopdesk.catalog.Status;
import dev.loopdesk.catalog.Statuses;
import dev.loopdesk.catalog.Tags;
import dev.loopdesk.catalog.TicketNumbers;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Takes tickets over from another help desk. Nobody is told, and only those that are unfinished get a process. */
@Service
@Transactional(propagation = Propagation.MANDATORY)
public class TicketImport {

    public record Times(
            Instant created, Instant updated, @Nullable Instant firstResponse, Instant resolved, Instant closed) {}

    /** {@code reference} is the same each time this ticket is imported. {@code remarks} keep what has no field here. */
    public record Entry(
            String reference,
            String subject,
            String description,
            Customer customer,
            Status status,
            Priority priority,
            Classification path,
            List<String> tags,
            @Nullable String assigneeId,
            Times times,
            Map<String, String> remarks) {}

    /** Published in place of the change that would say a ticket was submitted. */
    public record Imported(List<Ticket> tickets) {}

    public static final int MOST_TAGS = Tags.MOST_ON_A_TICKET;

    private final Tickets tickets;
    private final TicketNumbers numbers;
    private final Statuses statuses;
    private final Tags tags;
    private final Lifecycle lifecycle;
    private final EntityManager entities;
    private final ApplicationEventPublisher events;
    private final ObjectMapper json;
    private final Clock clock;

    TicketImport(
            Tickets tickets,
            TicketNumbers numbers,
            Statuses statuses,
            Tags tags,
            Lifecycle lifecycle,
            EntityManager entities,
            ApplicationEventPublisher events,
            ObjectMapper json,
            Clock clock) {
        this.tickets = tickets;
        this.numbers = numbers;
        this.statuses = statuses;
        this.tags = tags;
        this.lifecycle = lifecycle;
        this.entities = entities;
        this.events = events;
        this.json = json;
        this.clock = clock;
    }

    public Set<String> knownAmong(List<String> references) {
        return Set.copyOf(entities.createQuery(
                        "select t.origin.sourceReference from Ticket t where t.origin.source = IMPORT and t.origin.sourceReference in ?1",
                        String.class)
                .setParameter(1, references)
                .getResultList());
    }

    public void add(Project project, List<Entry> entries, Map<String, String> contactIds) {
        entries.stream()
                .flatMap(entry -> entry.tags().stream())
                .distinct()
                .filter(tags::isUsable)
                .forEach(tags::use);
        Status open = statuses.defaultFor(State.OPEN);
        List<Ticket> added = entries.stream()
                .map(entry -> record(
                        project,
                        entry,
                        entry.status().state() == State.PENDING ? open : entry.status(),
                        requireNonNull(contactIds.get(entry.customer().email()))))
                .toList();
        events.publishEvent(new Imported(added));
        // Otherwise Hibernate would dirty-check the whole batch before each query of each process.
        entities.flush();
        entities.setFlushMode(FlushModeType.COMMIT);
        for (int i = 0; i < added.size(); i++) {
            resume(added.get(i), entries.get(i));
        }
    }

    private Ticket record(Project project, Entry entry, Status status, String contactId) {
        var filing = new Filing();
        filing.classify(entry.path());
        filing.tag(entry.tags());
        var ticket = new Ticket(
                numbers.next(project),
                new TicketRequest(
                        project,
                        filing,
                        entry.priority(),
                        entry.subject(),
                        entry.description(),
                        entry.customer(),
                        false,
                        null,
                        null),
                contactId,
                status,
                clock.instant());
        ticket.continueFrom(entry.times(), status.state().isFinished() ? Resolution.COMPLETED : null);
        ticket.origin().cameBy(Source.IMPORT, entry.reference());
        ticket.origin().describe(json.valueToTree(entry.remarks()).toString());
        ticket.assign(entry.assigneeId());
        ticket.touch(entry.times().updated());
        tickets.add(ticket);
        return ticket;
    }

    /** Starts an unfinished ticket's process as if it were reopened, which skips the receipt mail and the approval. */
    private void resume(Ticket ticket, Entry entry) {
        if (!ticket.state().isFinished()) {
            lifecycle.startAgain(ticket, Cause.IMPORT);
            if (entry.status().state() == State.PENDING) {
                lifecycle.deliver(ticket, Cause.IMPORT.wanting(entry.status()), Lifecycle.Message.WAIT_REQUESTED);
                ticket.touch(entry.times().updated());
            }
        }
    }
}
