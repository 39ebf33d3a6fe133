package dev.loopdesk.ticket;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import com.github.f4b6a3.ulid.UlidCreator;
import dev.loopdesk.catalog.Category;
import dev.loopdesk.catalog.CustomFields;
import dev.loopdesk.catalog.Priority;
import dev.loopdesk.catalog.State;
import dev.loopdesk.platform.Site;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What webhooks and plugins are told. It is published just before the commit, so the ticket is as the whole command
 * left it. Its names and fields are a public contract.
 */
public record TicketEvent(
        String id, Type event, Instant occurredAt, About ticket, Actor actor, Data data, boolean test) {

    public enum Type {
        CREATED("ticket.created"),
        UPDATED("ticket.updated"),
        ASSIGNED("ticket.assigned"),
        STATUS_CHANGED("ticket.status_changed"),
        RESOLVED("ticket.resolved"),
        CLOSED("ticket.closed"),
        REOPENED("ticket.reopened"),
        REPLY_ADDED("ticket.reply_added"),
        NOTE_ADDED("ticket.note_added"),
        APPROVAL_REQUESTED("approval.requested"),
        APPROVAL_COMPLETED("approval.completed"),
        SLA_BREACHED("sla.breached"),
        RATING_SUBMITTED("rating.submitted"),
        ISSUE_LINKED("issue.linked"),
        /** Only for the plugin that a process step names. */
        STEP("process.step");

        public static final String ALL = "*";
        public static final List<Type> OFFERED =
                Stream.of(values()).filter(type -> type != STEP).toList();

        private final String key;

        Type(String key) {
            this.key = key;
        }

        /** Also accepts other help desks' names for the reply and rating events. */
        public static Optional<Type> withKey(String typed) {
            String name = typed.strip()
                    .toLowerCase(Locale.ROOT)
                    .replace("comment.added", REPLY_ADDED.key)
                    .replace("csat.", "rating.");
            return OFFERED.stream().filter(type -> type.key.equals(name)).findFirst();
        }

        @JsonValue
        public String key() {
            return key;
        }

        /** Notes must be asked for by name. */
        public boolean isAmong(List<String> wanted) {
            return wanted.contains(key) || (wanted.contains(ALL) && this != NOTE_ADDED && this != STEP);
        }
    }

    public record About(
            String id,
            String number,
            String url,
            String subject,
            String description,
            State state,
            String status,
            Priority priority,
            String project,
            List<String> classification,
            List<String> tags,
            Map<String, JsonNode> customFields,
            Customer submitter,
            @Nullable String assigneeId,
            @Nullable Resolution resolution,
            @Nullable IssueView issue) {

        static About of(Ticket ticket, CustomFields fields, Site site) {
            return new About(
                    ticket.getId(),
                    ticket.number(),
                    site.url(ticket.path()),
                    ticket.subject(),
                    ticket.description(),
                    ticket.state(),
                    ticket.status().name(),
                    ticket.priority(),
                    ticket.project().slug(),
                    ticket.filing().classification().nodes().stream()
                            .map(Category::name)
                            .toList(),
                    ticket.filing().tags(),
                    ticket.filing().valuesIn(fields),
                    ticket.customer(),
                    ticket.assigneeId(),
                    ticket.resolution(),
                    IssueView.of(ticket, true));
        }
    }

    /** Each event has the parts that concern it. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Data(
            @Nullable Change change,
            @Nullable String from,
            @Nullable String to,
            @Nullable String replyId,
            @Nullable String body,
            @Nullable Rating rating) {

        static Data of(@Nullable Change change, @Nullable String from, @Nullable String to) {
            return new Data(change, from, to, null, null, null);
        }
    }

    public static TicketEvent sample(Type type, Site site, Instant now) {
        String id = UlidCreator.getUlid().toString();
        var about = new About(
                id,
                "SAMPLE-1",
                site.url("/tickets/SAMPLE-1"),
                "Sample: the export is empty",
                "It has no rows.",
                State.OPEN,
                "New",
                Priority.MEDIUM,
                "sample",
                List.of(),
                List.of(),
                Map.of(),
                new Customer(null, "Sample Customer", "customer@example.com"),
                null,
                null,
                null);
        boolean isMessage = type == Type.REPLY_ADDED || type == Type.NOTE_ADDED;
        return new TicketEvent(
                id,
                type,
                now,
                about,
                Actor.SYSTEM,
                new Data(
                        null,
                        null,
                        null,
                        isMessage ? id : null,
                        isMessage ? "A sample text." : null,
                        type == Type.RATING_SUBMITTED ? new Rating(5, null) : null),
                true);
    }
}
