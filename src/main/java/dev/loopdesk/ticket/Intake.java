package dev.loopdesk.ticket;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.catalog.State;
import dev.loopdesk.catalog.Statuses;
import dev.loopdesk.catalog.TicketNumbers;
import dev.loopdesk.contact.Contacts;
import dev.loopdesk.identity.People;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.Transactions;
import dev.loopdesk.platform.database.RowLocks;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.util.StringUtils;
import org.springframework.web.multipart.MultipartFile;

/** Records a new ticket and starts its process, in one transaction. */
@Service
public class Intake {

    private final Tickets tickets;
    private final TicketRequests requests;
    private final TicketAccess access;
    private final People people;
    private final Statuses statuses;
    private final TicketNumbers numbers;

    private final Timeline timeline;
    private final Lifecycle lifecycle;
    private final RowLocks locks;
    private final Transactions transactions;
    private final Clock clock;
    private final Contacts contacts;
    private final Uploads uploads;
    private final SlaClockUpdater sla;

    Intake(
            Tickets tickets,
            TicketRequests requests,
            TicketAccess access,
            People people,
            Statuses statuses,
            TicketNumbers numbers,
            Timeline timeline,
            Lifecycle lifecycle,
            RowLocks locks,
            Transactions transactions,
            Clock clock,
            Contacts contacts,
            Uploads uploads,
            SlaClockUpdater sla) {
        this.tickets = tickets;
        this.requests = requests;
        this.access = access;
        this.people = people;
        this.statuses = statuses;
        this.numbers = numbers;
        this.timeline = timeline;
        this.lifecycle = lifecycle;
        this.locks = locks;
        this.transactions = transactions;
        this.clock = clock;
        this.contacts = contacts;
        this.uploads = uploads;
        this.sla = sla;
    }

    /** {@code formKey} is the same for both requests of a double click, and null from the API. */
    public Ticket submit(Caller caller, NewTicket input, List<MultipartFile> files, @Nullable String formKey) {
        return uploads.storing(
                files,
                stored -> transactions.call(() -> {
                    var check = new FieldCheck();
                    Customer customer = customerOf(caller, input, check);
                    Ticket follows =
                            StringUtils.hasText(input.follows()) ? access.readByNumber(caller, input.follows()) : null;
                    String metadata = Origin.checkedMetadata(check, requireNonNullElse(input.metadata(), Map.of()));
                    TicketRequest request = requests.of(
                            check, input.within(caller), customer, false, caller.is(Role.STAFF), follows, formKey);
                    Actor actor = Actor.of(caller);
                    return accept(
                            request,
                            stored,
                            actor,
                            usualOrigin(request, actor).andThen(origin -> origin.describe(metadata)));
                }));
    }

    Ticket accept(TicketRequest request, List<Uploads.Stored> files, Actor actor) {
        return accept(request, files, actor, usualOrigin(request, actor));
    }

    private static Consumer<Origin> usualOrigin(TicketRequest request, Actor actor) {
        return origin -> {
            origin.cameBy(request.formKey() == null ? Source.API : Source.WEB, null);
            if (!actor.isCustomer()) {
                origin.writtenAs(TextFormat.MARKDOWN);
            }
        };
    }

    Ticket accept(TicketRequest request, List<Uploads.Stored> files, Actor actor, Consumer<Origin> origin) {
        String formKey = request.formKey();
        if (formKey != null) {
            locks.advisoryLock(formKey);
            Optional<Ticket> firstClick = tickets.withFormKey(formKey);
            if (firstClick.isPresent()) {
                return firstClick.get();
            }
        }
        Instant now = clock.instant();

        var ticket = new Ticket(
                numbers.next(request.project()),
                request,
                contacts.idFor(request.customer().email(), request.customer().name()),
                statuses.defaultFor(State.OPEN),
                now);
        origin.accept(ticket.origin());
        sla.choosePolicy(ticket);
        tickets.add(ticket);
        uploads.attach(files, ticket, null);
        timeline.record(ticket, Cause.by(actor), Change.SUBMITTED);

        // What the process does next is the model's doing, not the submitter's.
        lifecycle.start(ticket, Cause.SYSTEM);
        return ticket;
    }

    private Customer customerOf(Caller caller, NewTicket input, FieldCheck check) {
        if (!StringUtils.hasText(input.customerEmail())
                || Text.emailAddress(input.customerEmail()).equals(caller.email())) {
            return new Customer(caller.id(), caller.name(), caller.email());
        }
        caller.require(Role.STAFF);
        Customer guest = TicketRequests.guest(check, input);
        return people.withEmail(guest.email())
                .filter(person -> !person.disabled())
                .map(person -> new Customer(person.id(), person.name(), person.email()))
                .orElse(guest);
    }
}
