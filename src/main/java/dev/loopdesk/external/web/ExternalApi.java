package dev.loopdesk.external.web;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.catalog.OfferedProjects;
import dev.loopdesk.catalog.Priority;
import dev.loopdesk.catalog.Projects;
import dev.loopdesk.external.ProjectKey;
import dev.loopdesk.external.ProjectKeys;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import dev.loopdesk.platform.web.ApiRateLimit;
import dev.loopdesk.ticket.Idempotency;
import dev.loopdesk.ticket.ProjectApiTickets;
import dev.loopdesk.ticket.Reply;
import dev.loopdesk.ticket.TicketQueries;
import dev.loopdesk.ticket.TicketView;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/external")
@Tag(name = "Project API", description = "For a project's own application, with both X-Api-Key and X-Api-Secret.")
class ExternalApi {

    record Pong(String status, OfferedProjects.Offer project, Instant timestamp) {}

    private final ProjectKeys keys;
    private final ProjectApiTickets tickets;
    private final TicketQueries queries;
    private final Projects projects;
    private final OfferedProjects offers;
    private final Idempotency idempotency;
    private final ApiRateLimit rateLimit;
    private final Clock clock;

    ExternalApi(
            ProjectKeys keys,
            ProjectApiTickets tickets,
            TicketQueries queries,
            Projects projects,
            OfferedProjects offers,
            Idempotency idempotency,
            ApiRateLimit rateLimit,
            Clock clock) {
        this.keys = keys;
        this.tickets = tickets;
        this.queries = queries;
        this.projects = projects;
        this.offers = offers;
        this.idempotency = idempotency;
        this.rateLimit = rateLimit;
        this.clock = clock;
    }

    /** Runs before a request's body is read. */
    @ModelAttribute
    void admit(HttpServletRequest request) {
        ProjectKey.View key = keys.open(
                requireNonNullElse(request.getHeader("X-Api-Key"), ""),
                requireNonNullElse(request.getHeader("X-Api-Secret"), ""),
                request.getRemoteAddr());
        rateLimit.count(new ApiRateLimit.Credential(key.id(), key.rateLimitPerMinute()));
        request.setAttribute("projectId", key.projectId());
    }

    @GetMapping("/ping")
    @Operation(summary = "Try the key, and see whose it is")
    Pong ping(@RequestAttribute String projectId) {
        return new Pong("ok", offers.offer(projects.findById(projectId).orElseThrow()), clock.instant());
    }

    @PostMapping("/tickets")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Submit a ticket for a customer")
    TicketView submitExternalTicket(
            @RequestAttribute String projectId,
            @RequestBody ProjectApiTickets.Request input,
            @RequestHeader(name = Idempotency.HEADER, required = false) @Nullable String key) {
        return idempotency.once(projectId, key, List.of(input), () -> {
            TicketView ticket = tickets.submit(projectId, input);
            return new Idempotency.Result<>(ticket, ticket.id());
        });
    }

    @GetMapping("/tickets")
    @Operation(summary = "List the project's tickets, newest first")
    Paged<TicketView> listExternalTickets(
            @RequestAttribute String projectId,
            @RequestParam(name = "customer_email", required = false) @Nullable String customerEmail,
            @RequestParam(required = false) @Nullable String status,
            @RequestParam(required = false) @Nullable Priority priority,
            Paging paging) {
        return tickets.list(projectId, new ProjectApiTickets.Filter(customerEmail, status, priority), paging);
    }

    @GetMapping("/tickets/{number}")
    @Operation(summary = "Read a ticket with its public replies")
    TicketView getExternalTicket(@RequestAttribute String projectId, @PathVariable String number) {
        return tickets.show(projectId, number);
    }

    @PostMapping("/tickets/{number}/replies")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Reply as the customer")
    Reply.View addExternalReply(
            @RequestAttribute String projectId,
            @PathVariable String number,
            @RequestBody ProjectApiTickets.NewReply input,
            @RequestHeader(name = Idempotency.HEADER, required = false) @Nullable String key) {
        return idempotency.once(projectId, key, List.of(number, input), () -> {
            Reply reply = tickets.reply(projectId, number, input);
            return new Idempotency.Result<>(queries.view(reply), reply.ticketId());
        });
    }

    @PostMapping("/tickets/{number}/close")
    @Operation(summary = "Close a ticket as its customer")
    TicketView closeExternalTicket(
            @RequestAttribute String projectId,
            @PathVariable String number,
            @RequestBody ProjectApiTickets.NewReply input) {
        return tickets.close(projectId, number, input);
    }
}
