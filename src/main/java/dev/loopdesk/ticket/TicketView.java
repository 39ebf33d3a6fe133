package dev.loopdesk.ticket;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import dev.loopdesk.catalog.Category;
import dev.loopdesk.catalog.Classification;
import dev.loopdesk.catalog.Priority;
import dev.loopdesk.catalog.Project;
import dev.loopdesk.catalog.State;
import dev.loopdesk.identity.Person;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Named;
import dev.loopdesk.sla.SlaClock;
import dev.loopdesk.team.Roster;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A ticket as pages and the API show it. Lists leave out the description, custom fields, attachments and replies. */
@Schema(name = "Ticket")
public record TicketView(
        String id,
        String number,
        String subject,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String description,
        TextFormat descriptionFormat,

        @Schema(description = "For staff, and for a customer on their own mail. Null in lists")
        MailDetails.@Nullable View mail,

        State state,
        String status,
        String statusId,
        @JsonIgnore String statusColor,
        Priority priority,
        Named project,
        @Nullable Named category,
        @Nullable Named type,
        @Nullable Named item,
        Customer submitter,
        String contactId,
        @Nullable Named assignee,

        @Schema(description = "Null for customers") @Nullable
        Named group,

        @Schema(description = "Empty for customers") List<String> tags,
        @Schema(description = "Empty for customers") List<Named> watchers,
        @Schema(description = "Addresses in copy") List<String> participants,
        Source source,

        @Schema(description = "What a project's application sent along; empty for customers who are signed in")
        Map<String, JsonNode> metadata,

        @Nullable Resolution resolution,
        @Nullable String resolutionNotes,
        @Nullable Rating rating,

        @Schema(description = "Null for customers unless the repository is public") @Nullable
        IssueView issue,

        @Schema(description = "Null unless the project shows it") @Nullable
        CustomerProgress progress,

        SlaClock.@Nullable View sla,

        @Schema(description = "The deadline staff are working towards") @Nullable
        Instant slaDeadline,

        @Schema(description = "The number of the ticket that this one follows up") @Nullable
        String follows,

        @Schema(description = "The number of the ticket that carries this one on") @Nullable
        String mergedInto,

        @Schema(description = "Whose move it is. Null for customers, and once it is finished") @Nullable
        WaitingOn waitingOn,

        @Nullable Instant waitingSince,

        @Schema(description = "Null for customers") @Nullable
        Instant snoozedUntil,

        @Schema(description = "Set while its process cannot go on. Null for customers")
        Stuck.@Nullable View stuck,

        boolean isDeleted,

        @Schema(description = "Rises with every edit; 0 for customers")
        int version,

        @Nullable Instant firstResponseAt,
        @Nullable Instant resolvedAt,

        @Schema(description = "Until when a customer's reply reopens the ticket") @Nullable
        Instant reopenUntil,

        @Nullable Instant closedAt,
        Instant createdAt,
        Instant updatedAt,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, JsonNode> customFields,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Attachment.View> attachments,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Reply.View> replies) {

    /** What was looked up once for all the tickets of a page. The roster is empty unless it names a group to staff. */
    record Context(
            boolean forStaff, Instant now, Map<String, Person> people, Roster roster, Predicate<Project> showsIssues) {

        Stream<Named> person(@Nullable String id) {
            return Stream.ofNullable(id)
                    .filter(people::containsKey)
                    .map(known ->
                            new Named(known, requireNonNull(people.get(known)).name()));
        }
    }

    record Details(Map<String, JsonNode> customFields, List<Attachment.View> attachments, List<Reply.View> replies) {}

    static TicketView of(Ticket ticket, Context context, Optional<Details> details) {
        Classification path = ticket.filing().classification();
        boolean forStaff = context.forStaff();
        Turn turn = forStaff ? ticket.turn() : new Turn();
        return new TicketView(
                ticket.getId(),
                ticket.number(),
                ticket.subject(),
                details.isEmpty() ? null : ticket.description(),
                ticket.origin().descriptionFormat(),
                details.map(shown -> ticket.origin().mail())
                        .map(mail -> mail.viewFor(ticket, forStaff))
                        .orElse(null),
                ticket.state(),
                ticket.status().name(),
                ticket.status().getId(),
                ticket.status().view().color(),
                ticket.priority(),
                new Named(ticket.project().getId(), ticket.project().name()),
                named(path.at(Category.Level.CATEGORY)),
                named(path.at(Category.Level.TYPE)),
                named(path.at(Category.Level.ITEM)),
                ticket.customer(),
                ticket.contactId(),
                context.person(ticket.assigneeId()).findFirst().orElse(null),
                context.roster()
                        .group(ticket.filing().groupId())
                        .map(group -> new Named(group.id(), group.name()))
                        .orElse(null),
                forStaff ? ticket.filing().tags() : List.of(),
                forStaff ? ticket.watcherIds().stream().flatMap(context::person).toList() : List.of(),
                ticket.origin().participants(),
                ticket.origin().source(),
                forStaff || (Caller.current().isEmpty() && ticket.origin().source() != Source.IMPORT)
                        ? ticket.origin().metadata()
                        : Map.of(),
                ticket.resolution(),
                ticket.resolution() == null ? null : ticket.resolutionNotes(),
                ticket.rating(),
                context.showsIssues().test(ticket.project()) ? IssueView.of(ticket, forStaff) : null,
                CustomerProgress.of(ticket),
                ticket.sla().view(ticket.state().isFinished(), context.now()).orElse(null),
                ticket.sla().nextDeadline().orElse(null),
                ticket.followsNumber(),
                ticket.mergedInto(),
                turn.waitingOn(),
                turn.waitingSince(),
                turn.snoozedUntil(),
                Optional.ofNullable(ticket.stuck())
                        .filter(stuck -> forStaff)
                        .map(Stuck::view)
                        .orElse(null),
                ticket.isDeleted(),
                forStaff ? ticket.version() : 0,
                ticket.firstResponseAt(),
                ticket.resolvedAt(),
                ticket.state() == State.RESOLVED ? ticket.reopenUntil() : null,
                ticket.closedAt(),
                ticket.createdAt(),
                ticket.updatedAt(),
                details.map(Details::customFields).orElse(null),
                details.map(Details::attachments).orElse(null),
                details.map(Details::replies).orElse(null));
    }

    private static @Nullable Named named(@Nullable Category node) {
        return node == null ? null : new Named(node.getId(), node.name());
    }
}
