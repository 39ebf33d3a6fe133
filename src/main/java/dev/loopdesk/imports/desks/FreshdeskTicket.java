package dev.loopdesk.imports.desks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.loopdesk.imports.SourceTicket;
import dev.loopdesk.platform.Text;
import dev.loopdesk.ticket.Actor;
import dev.loopdesk.ticket.FormerTicket;
import dev.loopdesk.ticket.Rating;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Fetches one of Freshdesk's tickets in full. The links to its files last five minutes, so they are asked for last. */
record FreshdeskTicket(DeskApi api, JsonNode listed) {

    static final String API = "/api/v2/";

    private static final Map<String, String> STATUSES =
            Map.of("2", "Open", "3", "Pending", "4", "Resolved", "5", "Closed");
    private static final Map<String, String> PRIORITIES = Map.of("1", "Low", "2", "Medium", "3", "High", "4", "Urgent");
    private static final Map<Integer, Integer> SCORES =
            Map.of(103, 5, 102, 5, 101, 4, 100, 3, -101, 2, -102, 1, -103, 1, 1, 5, 2, 3, 3, 1);
    private static final Pattern PICTURE = Pattern.compile("https?://[\\w.:-]+/inline/attachment\\?token=[\\w.-]+");
    private static final int FORWARD = 8;
    private static final int PAGE = 100;
    private static final int MOST_PAGES = 60;

    SourceTicket read() {
        String path = API
                + (listed.path("archived").asBoolean() ? "tickets/archived/" : "tickets/")
                + Values.id(listed, "id");
        SourceTicket.Party requester = requester();
        SourceTicket.Labels labels = labels();
        Rating rating = rating();
        JsonNode ticket = api.get(path + "?include=stats");
        var body = new MessageBody();
        String description = textOf(ticket, "description", body);
        JsonNode stats = ticket.has("stats") ? ticket.path("stats") : listed.path("stats");
        return new SourceTicket(
                Values.id(listed, "id"),
                Values.text(listed, "subject"),
                SourceTicket.Message.describing(description, body.files()),
                requester,
                labels,
                Values.texts(ticket.path("tags")),
                Values.texts(ticket.has("reply_cc_emails") ? ticket.path("reply_cc_emails") : ticket.path("cc_emails")),
                fields(),
                new FormerTicket.Times(
                        Values.time(listed, "created_at"),
                        Values.time(listed, "updated_at"),
                        Values.time(stats, "first_responded_at"),
                        Values.time(stats, "resolved_at"),
                        Values.time(stats, "closed_at")),
                rating,
                conversation(path).stream()
                        .map(entry -> message(entry, requester))
                        .toList(),
                List.of(),
                List.of());
    }

    private List<JsonNode> conversation(String path) {
        List<JsonNode> all = new ArrayList<>();
        for (int page = 1; page <= MOST_PAGES; page++) {
            List<JsonNode> entries = Values.required(
                    api.get("%s/conversations?per_page=%d&page=%d".formatted(path, PAGE, page)), "Freshdesk");
            all.addAll(entries);
            if (entries.isEmpty() || (entries.size() < PAGE && !api.hasNextPage())) {
                return all;
            }
        }
        throw new DeskApi.Refusal("It has more than 6,000 messages.");
    }

    private SourceTicket.Message message(JsonNode entry, SourceTicket.Party requester) {
        boolean incoming = entry.path("incoming").asBoolean();
        String userId = Values.id(entry, "user_id");
        SourceTicket.Party author =
                incoming && userId.equals(Values.id(listed, "requester_id")) ? requester : person(userId, !incoming);
        var body = new MessageBody();
        return new SourceTicket.Message(
                Values.id(entry, "id"),
                author.name().isEmpty()
                        ? SourceTicket.Party.named(
                                incoming && entry.hasNonNull("from_email")
                                        ? Values.line(entry, "from_email")
                                        : "Freshdesk user " + userId,
                                "")
                        : author,
                incoming ? Actor.Kind.GUEST : Actor.Kind.STAFF,
                textOf(entry, "body", body),
                entry.path("private").asBoolean(true) || entry.path("source").asInt() == FORWARD,
                Values.time(entry, "created_at"),
                null,
                body.files());
    }

    private static String textOf(JsonNode entry, String name, MessageBody body) {
        Values.each(entry.path("attachments"))
                .forEach(file -> body.attach(Values.text(file, "name"), Values.text(file, "attachment_url")));
        String html = Values.text(entry, name);
        return html.isEmpty()
                ? Text.paragraphs(Values.text(entry, name + "_text"))
                : body.textOf(html, source -> Optional.of(source).filter(PICTURE.asMatchPredicate()));
    }

    /** An agent who has been removed lives on as a contact. */
    private SourceTicket.Party person(String id, boolean mayBeAnAgent) {
        JsonNode agent = mayBeAnAgent ? find("agents", id).path("contact") : MissingNode.getInstance();
        JsonNode person = agent.isObject() ? agent : find("contacts", id);
        return SourceTicket.Party.named(Values.line(person, "name"), Values.line(person, "email"));
    }

    private SourceTicket.Party requester() {
        JsonNode contact = listed.path("requester").isObject()
                ? listed.path("requester")
                : find("contacts", Values.id(listed, "requester_id"));
        JsonNode company = listed.path("company").has("name")
                ? listed.path("company")
                : find("companies", Values.id(listed, "company_id"));
        String phone = Values.line(contact, "phone");
        return new SourceTicket.Party(
                Values.line(contact, "name"),
                Values.line(contact, "email"),
                phone.isEmpty() ? Values.line(contact, "mobile") : phone,
                Values.line(company, "name"));
    }

    private SourceTicket.Labels labels() {
        String status = Values.id(listed, "status");
        String name = definition("status")
                .path("choices")
                .path(status)
                .path(0)
                .asText(STATUSES.getOrDefault(status, "Status " + status));
        return new SourceTicket.Labels(
                Text.line(Text.storable(name, 300)),
                STATUSES.getOrDefault(status, ""),
                "",
                PRIORITIES.getOrDefault(Values.id(listed, "priority"), ""),
                person(Values.id(listed, "responder_id"), true),
                Values.line(find("groups", Values.id(listed, "group_id")), "name"),
                Values.line(listed, "type"));
    }

    private Map<String, String> fields() {
        Map<String, String> fields = new LinkedHashMap<>();
        listed.path("custom_fields")
                .forEachEntry((name, value) -> Values.putField(
                        fields, definition(name).path("label").asText(name), value, UnaryOperator.identity()));
        return fields;
    }

    /** Only finished tickets are asked about, which spares a call for the others. */
    private @Nullable Rating rating() {
        if (listed.path("status").asInt() != 4 && listed.path("status").asInt() != 5) {
            return null;
        }
        return Values.each(api.lookUp(API + "tickets/%s/satisfaction_ratings".formatted(Values.id(listed, "id"))))
                .max(Comparator.comparing(rating -> Values.text(rating, "created_at")))
                .map(rating -> {
                    Integer score =
                            SCORES.get(rating.at("/ratings/default_question").asInt());
                    String feedback = Text.storable(Values.text(rating, "feedback"), 2000);
                    return score == null ? null : new Rating(score, feedback.isBlank() ? null : feedback);
                })
                .orElse(null);
    }

    private JsonNode definition(String name) {
        return Values.each(api.lookUp(API + "ticket_fields"))
                .filter(field -> Values.text(field, "name").equals(name))
                .findFirst()
                .orElse(MissingNode.getInstance());
    }

    private JsonNode find(String kind, String id) {
        return id.isEmpty() ? MissingNode.getInstance() : api.lookUp(API + kind + "/" + id);
    }
}
