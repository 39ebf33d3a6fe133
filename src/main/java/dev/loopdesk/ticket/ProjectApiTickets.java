package dev.loopdesk.ticket;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.loopdesk.catalog.Priority;
import dev.loopdesk.catalog.Status;
import dev.loopdesk.catalog.Statuses;
import dev.loopdesk.contact.Contacts;
import dev.loopdesk.identity.People;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.Transactions;
import dev.loopdesk.platform.paging.Finder;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.util.StringUtils;

/** What a project's own application does for its customers. It sees its project's tickets as their customers would. */
@Service
public class ProjectApiTickets {

    @Schema(
            name = "ExternalTicket",
            requiredProperties = {"customer_email", "subject", "description"})
    public record Request(
            @Nullable String customerEmail,
            @Nullable String customerName,
            @Nullable String customerPhone,

            @Schema(description = "The application's own id for them; kept in metadata") @Nullable
            String customerId,

            @Nullable String subject,
            @Nullable String description,
            @Nullable Priority priority,
            @Nullable String categoryId,
            @Nullable Map<String, JsonNode> customFields,

            @Schema(description = "Anything that helps staff, up to 16,000 characters as JSON") @Nullable
            Map<String, JsonNode> metadata) {}

    /** The address must be that of the ticket's customer. Closing takes no body. */
    @Schema(name = "ExternalReply", requiredProperties = "customer_email")
    public record NewReply(
            @Nullable String customerEmail, @Nullable String body) {}

    public record Filter(
            @Nullable String customerEmail,
            @Nullable String status,
            @Nullable Priority priority) {}

    private static final Finder.By<Ticket> NEWEST = new Finder.By<>("createdAt", Ticket::createdAt, true);

    private final Tickets tickets;
    private final TicketRequests requests;
    private final Intake intake;
    private final Conversation conversation;
    private final TicketCommands commands;
    private final TicketQueries queries;
    private final People people;
    private final Contacts contacts;
    private final EntityManager entities;
    private final Transactions transactions;
    private final Statuses statuses;

    ProjectApiTickets(
            Tickets tickets,
            TicketRequests requests,
            Intake intake,
            Conversation conversation,
            TicketCommands commands,
            TicketQueries queries,
            People people,
            Contacts contacts,
            EntityManager entities,
            Transactions transactions,
            Statuses statuses) {
        this.statuses = statuses;
        this.tickets = tickets;
        this.requests = requests;
        this.intake = intake;
        this.conversation = conversation;
        this.commands = commands;
        this.queries = queries;
        this.people = people;
        this.contacts = contacts;
        this.entities = entities;
        this.transactions = transactions;
    }

    public TicketView submit(String projectId, Request given) {
        var input = new NewTicket(
                given.subject(),
                given.description(),
                projectId,
                given.priority(),
                given.categoryId(),
                null,
                null,
                given.customFields(),
                given.customerEmail(),
                given.customerName(),
                null,
                null,
                null);
        ObjectNode metadata =
                JsonNodeFactory.instance.objectNode().setAll(requireNonNullElse(given.metadata(), Map.of()));
        Optional.ofNullable(given.customerId()).ifPresent(id -> metadata.put("customer_id", id));

        return transactions.call(() -> {
            var check = new FieldCheck();
            String stored = Origin.checkedMetadata(check, metadata);
            String phone = check.optionalLine("customer_phone", given.customerPhone(), 40);
            Customer guest = TicketRequests.guest(check, input);
            Customer customer = people.withEmail(guest.email())
                    .filter(person -> !person.disabled() && person.role() == Role.USER)
                    .map(person -> new Customer(person.id(), guest.name(), guest.email()))
                    .orElse(guest);
            Ticket ticket = intake.accept(
                    requests.of(check, input, customer, false, false, null, null),
                    List.of(),
                    new Actor(null, customer.name(), Actor.Kind.GUEST),
                    origin -> {
                        origin.cameBy(Source.PROJECT_API, null);
                        origin.describe(stored);
                    });
            Optional.ofNullable(phone).ifPresent(number -> contacts.learnPhone(ticket.contactId(), number));
            return queries.forCustomer(ticket);
        });
    }

    @Transactional(readOnly = true)
    public Paged<TicketView> list(String projectId, Filter filter, Paging paging) {
        Paged<Ticket> found = new Finder<>(entities, Ticket.class)
                .where("e.deletedAt is null and e.project.id = ?", projectId)
                .where(
                        "e.contactId in (select c.id from Contact c where c.email = ?)",
                        filter.customerEmail() == null ? null : Text.emailAddress(filter.customerEmail()))
                .where("e.status.id in ?", StringUtils.hasText(filter.status()) ? statusIds(filter.status()) : null)
                .where("e.priority = ?", filter.priority())
                .page(NEWEST, paging);
        return found.with(queries.rowsForCustomer(found.data()));
    }

    /** Here a state has always stood for all its statuses, even where one of them bears its name. */
    private List<String> statusIds(String typed) {
        return Stream.concat(
                        statuses.meantBy(typed).stream(),
                        statuses.all().stream()
                                .filter(status -> status.state().key().equalsIgnoreCase(typed.strip())))
                .map(Status::getId)
                .toList();
    }

    public TicketView show(String projectId, String number) {
        return queries.forCustomer(find(projectId, number));
    }

    public Reply reply(String projectId, String number, NewReply newReply) {
        return transactions.call(() -> {
            Ticket ticket = lockAsCustomer(projectId, number, newReply);
            return conversation.addTyped(
                    ticket, Cause.by(Actor.guestOf(ticket)), newReply.body(), false, List.of(), null);
        });
    }

    public TicketView close(String projectId, String number, NewReply newReply) {
        return transactions.call(() -> {
            Ticket ticket = lockAsCustomer(projectId, number, newReply);
            commands.finish(
                    ticket,
                    Cause.by(Actor.guestOf(ticket)),
                    Lifecycle.Message.CLOSE_REQUESTED,
                    TicketCommands.Outcome.PLAIN);
            return queries.forCustomer(ticket);
        });
    }

    private Ticket lockAsCustomer(String projectId, String number, NewReply newReply) {
        Ticket ticket = tickets.lock(find(projectId, number).getId());
        var check = new FieldCheck();
        String email = check.emailAddress("customer_email", newReply.customerEmail());
        check.done();
        if (!email.equals(ticket.customer().email())) {
            throw Refused.forbidden("This is not the address of the ticket's customer.");
        }

        return ticket;
    }

    private Ticket find(String projectId, String number) {
        return tickets.withNumber(number)
                .filter(ticket ->
                        !ticket.isDeleted() && ticket.project().getId().equals(projectId))
                .orElseThrow(Tickets::missing);
    }
}
