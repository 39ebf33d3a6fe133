package dev.loopdesk.imports.desks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.loopdesk.imports.SourceTicket;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.web.Page;
import dev.loopdesk.ticket.Actor;
import dev.loopdesk.ticket.FormerTicket;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists Zammad's tickets by id. A key sees only the groups that its owner may read. */
final class Zammad implements RemoteDesk {

    private static final String API = "/api/v1/";

    /** Zammad's own user, who owns what nobody owns. */
    private static final String NOBODY = "1";

    private static final Map<String, String> STATE_TYPES = Map.of(
            "1",
            "new",
            "2",
            "open",
            "3",
            "pending",
            "4",
            "pending close",
            "5",
            "closed",
            "6",
            "merged",
            "7",
            "removed");

    private static final Pattern READ = Pattern.compile(
            "id|number|title|(state|priority|group|owner|customer|organization)(_id)?|(created|updated|close|first_response)_at|article_(count|ids)");

    /** All else on a ticket is a custom attribute. */
    private static final Pattern BUILT_IN = Pattern.compile(READ.pattern()
            + "|type|note|preferences|pending_time|time_unit|.*_ids?|(created|updated)_by|create_article_.*|last_(close|contact|owner_update).*"
            + "|.*escalation_at|.*_in_min|ticket_time_accounting|(referencing_)?checklists?|ai_.*");

    @Override
    public String authorization(String user, String key) {
        return "Token token=" + key;
    }

    /** Zammad may give fewer than were asked for, so only an empty page is the last. */
    @Override
    public Page list(DeskApi api, @Nullable String cursor, Predicate<String> isListed) {
        int page = cursor == null ? 1 : Integer.parseInt(cursor);
        List<JsonNode> tickets =
                Values.required(api.get(API + "tickets?expand=true&per_page=100&page=" + page), "Zammad");
        boolean isLast = tickets.stream().allMatch(ticket -> isListed.test(Values.text(ticket, "number")));
        return new Page(
                tickets.stream().map(ticket -> Listed.of(ticket, "number")).toList(),
                isLast ? null : String.valueOf(page + 1),
                tickets.stream()
                        .flatMap(ticket -> Values.unread(ticket, READ))
                        .filter(BUILT_IN.asMatchPredicate())
                        .filter(name -> !name.equals("type"))
                        .distinct()
                        .toList(),
                page == 1 && tickets.isEmpty()
                        ? List.of(
                                "This key sees no tickets. It needs the permission ticket.agent, and its owner access to the groups.")
                        : List.of());
    }

    @Override
    public SourceTicket read(DeskApi api, JsonNode ticket) {
        String id = Values.id(ticket, "id");
        JsonNode customer = user(api, Values.id(ticket, "customer_id"));
        var requester = new SourceTicket.Party(
                party(customer).name(),
                party(customer).email(),
                Values.line(customer, "phone"),
                Values.line(ticket, "organization"));
        var labels = new SourceTicket.Labels(
                Values.line(ticket, "state"),
                STATE_TYPES.getOrDefault(
                        Values.id(api.lookUp(API + "ticket_states/" + Values.id(ticket, "state_id")), "state_type_id"),
                        ""),
                "",
                Values.line(ticket, "priority"),
                party(user(api, Values.id(ticket, "owner_id"))),
                Values.line(ticket, "group"),
                Values.line(ticket, "type"));
        List<String> tags =
                Values.texts(api.lookUp(API + "tags?object=Ticket&o_id=" + id).path("tags"));
        Map<String, String> fields = fieldsOf(api, ticket);
        List<JsonNode> articles =
                Values.required(api.get(API + "ticket_articles/by_ticket/%s?expand=true".formatted(id)), "Zammad")
                        .stream()
                        .sorted(Comparator.comparingLong(
                                article -> article.path("id").asLong()))
                        .toList();
        List<SourceTicket.Message> messages =
                articles.stream().map(article -> message(api, id, article)).toList();
        boolean opens = !messages.isEmpty()
                && !messages.get(0).internal()
                && messages.get(0).role() == Actor.Kind.GUEST;
        Instant closed = Values.time(ticket, "close_at");
        return new SourceTicket(
                Values.text(ticket, "number"),
                Values.text(ticket, "title"),
                opens ? messages.get(0).asOpening() : null,
                requester,
                labels,
                tags,
                copiesIn(articles, requester),
                fields,
                new FormerTicket.Times(
                        Values.time(ticket, "created_at"),
                        Values.time(ticket, "updated_at"),
                        Values.time(ticket, "first_response_at"),
                        closed,
                        closed),
                null,
                opens ? messages.subList(1, messages.size()) : messages,
                List.of(),
                List.of());
    }

    private static SourceTicket.Message message(DeskApi api, String ticketId, JsonNode article) {
        String files = API + "ticket_attachment/%s/%s/".formatted(ticketId, Values.id(article, "id"));
        var body = new MessageBody();
        // Zammad keeps a mail's HTML as a file too.
        Values.each(article.path("attachments"))
                .filter(file -> !file.at("/preferences/content-alternative").asBoolean())
                .forEach(file -> body.attach(Values.text(file, "filename"), api.url(files + Values.id(file, "id"))));
        String text = Values.text(article, "content_type").contains("html")
                ? body.textOf(Values.text(article, "body"), source -> Optional.of(source.replaceFirst("\\?.*", ""))
                        .filter(path -> path.matches(Pattern.quote(files) + "\\d+"))
                        .map(api::url))
                : Text.paragraphs(Values.text(article, "body"));
        Actor.Kind role =
                switch (Values.text(article, "sender")) {
                    case "Customer" -> Actor.Kind.GUEST;
                    case "System" -> Actor.Kind.SYSTEM;
                    default -> Actor.Kind.STAFF;
                };
        SourceTicket.Party author = party(
                user(api, Values.id(article, article.hasNonNull("origin_by_id") ? "origin_by_id" : "created_by_id")));
        return new SourceTicket.Message(
                Values.id(article, "id"),
                author.equals(SourceTicket.Party.NOBODY)
                        ? SourceTicket.Party.named(
                                role == Actor.Kind.SYSTEM ? "Zammad" : Values.line(article, "from"), "")
                        : author,
                role,
                text,
                article.path("internal").asBoolean(true),
                Values.time(article, "created_at"),
                Values.text(article, "message_id"),
                body.files());
    }

    /** Zammad keeps no list of them, so they are those of all public messages. */
    private static List<String> copiesIn(List<JsonNode> articles, SourceTicket.Party requester) {
        String copies = articles.stream()
                .filter(article -> !article.path("internal").asBoolean(true)
                        && !Values.text(article, "sender").equals("System"))
                .map(article -> Values.text(article, "cc"))
                .collect(Collectors.joining(" "));
        return Stream.of(copies.split("[\\s,;<>\"]+", -1))
                .filter(word -> word.contains("@") && !word.equalsIgnoreCase(requester.email()))
                .toList();
    }

    /** Only an admin's key may read the attributes' labels. Otherwise their names stand in. */
    private static Map<String, String> fieldsOf(DeskApi api, JsonNode ticket) {
        Map<String, String> fields = new LinkedHashMap<>();
        Values.unread(ticket, BUILT_IN).forEach(name -> {
            JsonNode attribute = Values.each(api.lookUp(API + "object_manager_attributes"))
                    .filter(one -> Values.text(one, "name").equals(name)
                            && Values.text(one, "object").equals("Ticket"))
                    .findFirst()
                    .orElse(MissingNode.getInstance());
            JsonNode options = attribute.at("/data_option/options");
            Values.putField(
                    fields, attribute.path("display").asText(name), ticket.path(name), value -> Values.each(options)
                            .filter(option -> Values.text(option, "value").equals(value))
                            .map(option -> Values.text(option, "name"))
                            .findFirst()
                            .orElse(options.path(value).asText(value)));
        });
        return fields;
    }

    private static JsonNode user(DeskApi api, String id) {
        return id.isEmpty() || id.equals(NOBODY) ? MissingNode.getInstance() : api.lookUp(API + "users/" + id);
    }

    private static SourceTicket.Party party(JsonNode user) {
        return SourceTicket.Party.named(
                (Values.line(user, "firstname") + " " + Values.line(user, "lastname")).strip(),
                Values.line(user, "email"));
    }
}
