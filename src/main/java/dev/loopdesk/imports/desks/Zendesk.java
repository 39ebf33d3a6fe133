package dev.loopdesk.imports.desks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.loopdesk.imports.SourceTicket;
import dev.loopdesk.platform.web.Page;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fetches through Zendesk's incremental export, since its plain list leaves archived tickets out. */
final class Zendesk implements RemoteDesk {

    private static final String API = "/api/v2/";
    private static final int MOST_COMMENT_PAGES = 60;

    /** With an admin's address the key is an API token, and without one an OAuth token. */
    @Override
    public String authorization(String user, String key) {
        return user.isEmpty() ? "Bearer " + key : Values.basic(user + "/token", key);
    }

    @Override
    public Page list(DeskApi api, @Nullable String cursor, Predicate<String> isListed) {
        JsonNode page = api.get(API
                + "incremental/tickets/cursor.json?per_page=500&exclude_deleted=true&include=metric_sets,users,groups,organizations&"
                + (cursor == null ? "start_time=0" : "cursor=" + encoded(cursor)));
        List<JsonNode> tickets = Values.required(page.path("tickets"), "Zendesk").stream()
                .filter(ticket -> !Values.text(ticket, "status").equals("deleted"))
                .toList();
        Stream.of("user", "group", "organization").forEach(kind -> learn(api, page, kind));
        Map<String, JsonNode> metrics = Values.each(page.path("metric_sets"))
                .collect(Collectors.toMap(set -> Values.id(set, "ticket_id"), set -> set, (first, second) -> second));
        for (JsonNode ticket : tickets) {
            if (ticket instanceof ObjectNode object && !ticket.hasNonNull("metric_set")) {
                object.set("metric_set", metrics.get(Values.id(ticket, "id")));
            }
        }
        return new Page(
                tickets.stream().map(ticket -> Listed.of(ticket, "id")).toList(),
                page.path("end_of_stream").asBoolean()
                        ? null
                        : page.path("after_cursor").textValue(),
                tickets.stream()
                        .flatMap(ticket -> Values.unread(ticket, ZendeskTicket.READ))
                        .distinct()
                        .toList(),
                List.of());
    }

    @Override
    public SourceTicket read(DeskApi api, JsonNode ticket) {
        List<JsonNode> comments = new ArrayList<>();
        String after = "";
        for (int pages = 0; pages < MOST_COMMENT_PAGES; pages++) {
            JsonNode page = api.get(API
                    + "tickets/%s/comments.json?include=users&include_inline_images=true&page%%5Bsize%%5D=100%s"
                            .formatted(Values.id(ticket, "id"), after));
            comments.addAll(Values.required(page.path("comments"), "Zendesk"));
            learn(api, page, "user");
            // The last page has a link to a next one all the same.
            if (!page.at("/meta/has_more").asBoolean()) {
                return new ZendeskTicket(ticket, (kind, id) -> find(api, kind, id)).read(comments);
            }
            after = "&page%5Bafter%5D=" + encoded(Values.text(page.path("meta"), "after_cursor"));
        }
        throw new DeskApi.Refusal("It has more than 6,000 comments.");
    }

    private static JsonNode find(DeskApi api, String kind, String id) {
        if (!id.matches("\\d{1,20}")) {
            return MissingNode.getInstance();
        }
        if (kind.equals("ticket_field") || kind.equals("custom_status")) {
            String all = kind.equals("ticket_field") ? "ticket_fields" : "custom_statuses";
            return Values.each(api.lookUp(API + all + ".json").path(all))
                    .filter(one -> Values.id(one, "id").equals(id))
                    .findFirst()
                    .orElse(MissingNode.getInstance());
        }
        return api.lookUp(pathOf(kind, id)).path(kind);
    }

    private static void learn(DeskApi api, JsonNode page, String kind) {
        Values.each(page.path(kind + "s"))
                .forEach(one -> api.learn(
                        pathOf(kind, Values.id(one, "id")),
                        JsonNodeFactory.instance.objectNode().set(kind, one)));
    }

    private static String pathOf(String kind, String id) {
        return API + kind + "s/" + id + ".json";
    }

    private static String encoded(String cursor) {
        return URLEncoder.encode(cursor, StandardCharsets.UTF_8);
    }
}
