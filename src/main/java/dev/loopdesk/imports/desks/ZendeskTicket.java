package dev.loopdesk.imports.desks;

import com.fasterxml.jackson.databind.JsonNode;
import dev.loopdesk.imports.SourceTicket;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Text;
import dev.loopdesk.ticket.Actor;
import dev.loopdesk.ticket.FormerTicket;
import dev.loopdesk.ticket.Rating;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a ticket as Zendesk gives it. Its export has people and groups within the ticket, and its API only their ids. */
record ZendeskTicket(JsonNode ticket, Directory directory) {

    /** Each gives a missing node for what it does not know. */
    interface Directory {
        /** {@code kind} is user, group, organization, ticket_field or custom_status. */
        JsonNode find(String kind, String id);
    }

    static final Pattern READ = Pattern.compile(
            "id|url|(raw_)?subject|description|status|priority|type|tags|comments|(custom_)?fields|dates|metric_set|satisfaction_rating"
                    + "|(created|updated|due)_at|generated_timestamp|is_public|external_id|(requester|submitter|assignee|group|organization|custom_status)(_id)?|collaborator(s|_ids)?|email_cc(s|_ids)");

    private static final Pattern PICTURE = Pattern.compile("https?://[\\w.:-]+/attachments/token/[\\w-]+/?(\\?[^#]*)?");

    SourceTicket read(List<JsonNode> comments) {
        if (Values.id(ticket, "id").isEmpty()) {
            throw Refused.invalid("id", "This is no ticket of Zendesk's: it has no number.");
        }
        if (Values.text(ticket, "status").equals("deleted")) {
            throw Refused.invalid("status", "It was deleted in Zendesk.");
        }
        List<JsonNode> whole =
                comments.stream().filter(comment -> !comment.has("error")).toList();
        List<SourceTicket.Message> messages = whole.stream().map(this::message).toList();
        String description = Text.paragraphs(Values.text(ticket, "description"));
        // The description repeats the first comment. One that is private, or someone else's, stays a message of its
        // own.
        boolean isRepeated = !whole.isEmpty() && startsAlike(description, whole.get(0));
        boolean opens = isRepeated && !messages.get(0).internal() && isRequester(Values.id(whole.get(0), "author_id"));
        SourceTicket.Message opening = opens
                ? messages.get(0).asOpening()
                : isRepeated || !ticket.path("is_public").asBoolean(true)
                        ? null
                        : SourceTicket.Message.describing(description, List.of());
        return new SourceTicket(
                Values.id(ticket, "id"),
                Values.text(ticket, "subject"),
                opening,
                requester(),
                labels(),
                Values.texts(ticket.path("tags")),
                copies(),
                fields(),
                times(),
                rating(),
                opens ? messages.subList(1, messages.size()) : messages,
                List.of(),
                messages.size() < comments.size()
                        ? List.of(
                                "Zendesk left its comments out of the export, because they are too large. Connect to the running Zendesk to get them.")
                        : List.of());
    }

    private static boolean startsAlike(String description, JsonNode comment) {
        UnaryOperator<String> letters =
                text -> text.substring(0, Math.min(text.length(), 400)).replaceAll("[^\\p{L}\\p{N}]", "");
        String start = letters.apply(description);
        return Stream.of("body", "plain_body", "html_body")
                .map(part -> letters.apply(
                        Values.text(comment, part).replaceAll(part.equals("html_body") ? "<[^>]*+>" : "^", "")))
                .anyMatch(text -> text.startsWith(start.substring(0, Math.min(start.length(), 30))));
    }

    private SourceTicket.Message message(JsonNode comment) {
        var body = new MessageBody();
        Values.each(comment.path("attachments"))
                .forEach(file -> body.attach(Values.text(file, "file_name"), Values.text(file, "content_url")));
        String html = Values.text(comment, "html_body");
        String text = html.isEmpty()
                ? Text.paragraphs(comment.path("body").asText(Values.text(comment, "plain_body")))
                : body.textOf(html, source -> Optional.of(source).filter(PICTURE.asMatchPredicate()));
        String authorId = Values.id(comment, "author_id");
        boolean isPublic = comment.path("public").asBoolean(false);
        JsonNode author = isRequester(authorId) ? part("requester", "user") : directory.find("user", authorId);
        Actor.Kind role = roleOf(authorId, author, isPublic);
        return new SourceTicket.Message(
                comment.hasNonNull("id")
                        ? Values.text(comment, "id")
                        : authorId + " " + Values.text(comment, "created_at"),
                author.has("name")
                        ? party(author)
                        : SourceTicket.Party.named(
                                role == Actor.Kind.SYSTEM ? "Zendesk" : "Zendesk user " + authorId, ""),
                role,
                text,
                !isPublic,
                Values.time(comment, "created_at"),
                Values.text(comment.at("/metadata/system"), "message_id"),
                body.files());
    }

    private Actor.Kind roleOf(String authorId, JsonNode author, boolean isPublic) {
        if (authorId.startsWith("-")) {
            return Actor.Kind.SYSTEM;
        }
        String role = Values.text(author, "role");
        boolean isCustomer = role.isEmpty()
                ? isPublic
                        && (isRequester(authorId)
                                || Values.texts(ticket.path("collaborator_ids")).contains(authorId))
                : role.equals("end-user");
        return isCustomer ? Actor.Kind.GUEST : Actor.Kind.STAFF;
    }

    private boolean isRequester(String userId) {
        return userId.equals(ticket.path("requester").path("id").asText(Values.id(ticket, "requester_id")));
    }

    private SourceTicket.Party requester() {
        JsonNode user = part("requester", "user");
        return new SourceTicket.Party(
                Values.line(user, "name"),
                Values.line(user, "email"),
                Values.line(user, "phone"),
                Values.line(part("organization", "organization"), "name"));
    }

    private SourceTicket.Labels labels() {
        String status = Values.line(ticket, "status");
        String custom =
                Values.line(directory.find("custom_status", Values.id(ticket, "custom_status_id")), "agent_label");
        // A closed ticket keeps the custom status with which it was solved.
        return new SourceTicket.Labels(
                custom.isEmpty() || status.equals("closed") ? status : custom,
                status,
                "",
                Values.line(ticket, "priority"),
                party(part("assignee", "user")),
                Values.line(part("group", "group"), "name"),
                Values.line(ticket, "type"));
    }

    /** Agents in copy are followers, and must not be mailed as customers. */
    private List<String> copies() {
        Stream<JsonNode> within =
                Stream.of("collaborator", "collaborators", "email_ccs").flatMap(name -> Values.each(ticket.path(name)));
        Stream<JsonNode> named = Stream.of("collaborator_ids", "email_cc_ids")
                .flatMap(name -> Values.texts(ticket.path(name)).stream())
                .distinct()
                .map(id -> directory.find("user", id));
        return Stream.concat(within, named)
                .filter(user -> !Values.text(user, "role").matches("agent|admin"))
                .map(user -> Values.line(user, "email"))
                .distinct()
                .toList();
    }

    private Map<String, String> fields() {
        Map<String, String> fields = new LinkedHashMap<>();
        Values.each(ticket.has("custom_fields") ? ticket.path("custom_fields") : ticket.path("fields"))
                .filter(field -> field.hasNonNull("value"))
                .forEach(field -> {
                    JsonNode definition = directory.find("ticket_field", Values.id(field, "id"));
                    Values.putField(
                            fields,
                            definition.path("title").asText("Field " + Values.id(field, "id")),
                            field.path("value"),
                            value -> Values.each(definition.path("custom_field_options"))
                                    .filter(option ->
                                            Values.text(option, "value").equals(value))
                                    .map(option -> Values.text(option, "name"))
                                    .findFirst()
                                    .orElse(value));
                });
        Values.putField(fields, "Due date", ticket.path("due_at"), UnaryOperator.identity());
        Values.putField(fields, "External id", ticket.path("external_id"), UnaryOperator.identity());
        return fields;
    }

    private FormerTicket.Times times() {
        Instant created = Values.time(ticket, "created_at");
        JsonNode metrics = ticket.path("metric_set");
        JsonNode minutes = metrics.at("/reply_time_in_minutes/calendar");
        return new FormerTicket.Times(
                created,
                Values.time(ticket, "updated_at"),
                created != null && minutes.isInt() && minutes.asInt() >= 0
                        ? created.plus(Duration.ofMinutes(minutes.asInt()))
                        : null,
                Values.time(metrics.has("solved_at") ? metrics : ticket.path("dates"), "solved_at"),
                null);
    }

    private @Nullable Rating rating() {
        JsonNode rating = ticket.path("satisfaction_rating");
        String score = Values.text(rating, "score");
        String comment = Text.storable(Values.text(rating, "comment"), 2000);
        return score.matches("(good|bad).*")
                ? new Rating(score.startsWith("good") ? 5 : 1, comment.isBlank() ? null : comment)
                : null;
    }

    private JsonNode part(String name, String kind) {
        return ticket.path(name).isObject() ? ticket.path(name) : directory.find(kind, Values.id(ticket, name + "_id"));
    }

    private static SourceTicket.Party party(JsonNode user) {
        return SourceTicket.Party.named(Values.line(user, "name"), Values.line(user, "email"));
    }
}
