package dev.loopdesk.forge;

import dev.loopdesk.catalog.Project;
import dev.loopdesk.catalog.Projects;
import dev.loopdesk.forge.connection.RepositoryConnection;
import dev.loopdesk.forge.connection.RepositoryConnections;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FaultIsolation;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.Transactions;
import dev.loopdesk.platform.audit.Audited;
import dev.loopdesk.ticket.Tickets;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;

/** How a project's sync is doing, and the two things an admin can do about it. */
@Service
public class ForgeHealth {

    @Schema(name = "ForgeHealth")
    public record View(
            @Nullable Instant lastWebhookAt,
            @Nullable Instant lastBadSignatureAt,

            @Schema(description = "The last poll that worked") @Nullable
            Instant lastPollAt,

            @Schema(description = "Why the latest poll failed") @Nullable
            String pollProblem,

            boolean repositoryArchived,

            @Schema(description = "Tickets with something to send")
            long waiting,

            @Schema(description = "Tickets whose sync needs a person")
            long stopped,

            List<Failure> failures,
            @Schema(description = "The latest 50") List<Received> deliveries) {}

    @Schema(name = "SyncFailure")
    public record Failure(String problem, boolean stopped, long tickets, String exampleNumber) {}

    @Schema(name = "ReceivedWebhook")
    public record Received(String event, String outcome, Instant receivedAt) {}

    private final Projects projects;
    private final RepositoryConnections connections;
    private final IssueLinks links;
    private final ForgeEvents received;
    private final ForgePoller poller;
    private final Tickets tickets;
    private final Site site;
    private final Transactions transactions;
    private final ApplicationEventPublisher events;

    ForgeHealth(
            Projects projects,
            RepositoryConnections connections,
            IssueLinks links,
            ForgeEvents received,
            ForgePoller poller,
            Tickets tickets,
            Site site,
            Transactions transactions,
            ApplicationEventPublisher events) {
        this.projects = projects;
        this.connections = connections;
        this.links = links;
        this.received = received;
        this.poller = poller;
        this.tickets = tickets;
        this.site = site;
        this.transactions = transactions;
        this.events = events;
    }

    public View show(Caller caller, String projectId) {
        Project project = projects.forAdmin(caller, projectId);
        RepositoryConnection connection = connections.require(projectId);
        return new View(
                connection.view(project, site).lastWebhookAt(),
                connection.lastBadSignatureAt(),
                connection.poll().polledAt(),
                connection.poll().pollProblem(),
                connection.isArchived(),
                links.countByProjectIdAndPendingTrueAndStopped(projectId, false),
                links.countByProjectIdAndPendingTrueAndStopped(projectId, true),
                links.failuresIn(projectId),
                received.latestDeliveries(projectId).stream()
                        .map(ForgeEvent::view)
                        .toList());
    }

    /** Polls at once. If that works, retries the syncs that are waiting for the forge. */
    public View syncNow(Caller caller, String projectId) {
        projects.forAdmin(caller, projectId);
        if (poller.poll(connections.require(projectId))) {
            retry(projectId, false);
        }
        return show(caller, projectId);
    }

    @Audited("sync.retried")
    public View retryStopped(Caller caller, String projectId) {
        projects.forAdmin(caller, projectId);
        retry(projectId, true);
        return show(caller, projectId);
    }

    private void retry(String projectId, boolean stopped) {
        FaultIsolation.tryEach(
                "Retrying the sync of the ticket",
                links.pendingTicketIds(projectId, stopped),
                ticketId -> transactions.run(() -> {
                    tickets.lock(ticketId);
                    events.publishEvent(new IssueWork.RetryRequested(ticketId));
                }));
    }
}
