package dev.loopdesk.platform.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.loopdesk.support.Api;
import dev.loopdesk.support.DeskTest;
import dev.loopdesk.support.Response;
import dev.loopdesk.support.Upload;
import java.net.http.HttpRequest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Sends every operation of the OpenAPI document bodies that are wrong in one place each, and expects no fault of ours. */
class WrongBodiesTest extends DeskTest {

    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;
    private static final int DEEPEST = 4;

    private static final List<JsonNode> WRONG = List.of(
            JSON.textNode("?"),
            JSON.textNode(""),
            JSON.numberNode(-1),
            JSON.numberNode(1e30),
            JSON.booleanNode(true),
            JSON.arrayNode().addNull(),
            JSON.arrayNode().add(JSON.arrayNode()),
            JSON.objectNode(),
            JSON.objectNode().putNull("a"));

    private final Random random = new Random(Long.getLong("seed", 1));
    private final Map<String, String> ids = new HashMap<>();
    private final List<String> faults = new ArrayList<>();
    private JsonNode document;
    private Response projectKey;
    private int accepted;

    @Test
    void noOperationFailsOnWrongTypesNullsOrAnEmptyBody() {
        document = desk.anonymous.get("/openapi.json").json();
        setTheScene();
        Api caller = desk.account("Second Admin", "super_admin");
        ids.put("users", customer.id());

        document.get("paths")
                .forEachEntry((path, methods) -> methods.forEachEntry((method, operation) -> {
                    JsonNode schema = operation.at("/requestBody/content/application~1json/schema");
                    if (!path.matches(".*/(logout|me/sign-ins)")) {
                        Stream<String> empty = method.equals("get") || schema.isMissingNode()
                                ? Stream.of("")
                                : Stream.of("", "null", "[]", "{}");
                        Stream<String> wrong = schema.isMissingNode()
                                ? Stream.empty()
                                : wrongInOnePlace(schema, "", 0).map(JsonNode::toString);
                        // Deleting the things of the scene would leave the other operations nothing to fail on.
                        String filled = method.equals("delete") ? path.replaceAll("\\{\\w+}", "1") : filledIn(path);
                        Stream.concat(empty, wrong).forEach(body -> send(caller, method, filled, body));
                    }
                }));

        assertThat(faults).isEmpty();
        assertThat(accepted).as("bodies that got past validation").isGreaterThan(200);
    }

    private void send(Api caller, String method, String path, String body) {
        HttpRequest.Builder request = path.contains("/external/")
                ? desk.anonymous
                        .request(path)
                        .header("X-Api-Key", projectKey.at("key"))
                        .header("X-Api-Secret", projectKey.at("secret"))
                : caller.request(path);
        Response answer = Api.send(request.header("Content-Type", "application/json")
                .method(method.toUpperCase(Locale.ROOT), HttpRequest.BodyPublishers.ofString(body)));
        accepted += answer.status() < 300 && !method.equals("get") ? 1 : 0;
        if (answer.status() == 500) {
            faults.add("%s %s %s".formatted(method, path, body));
        }
    }

    /** Each place gets null and one value of another type, while all else stays plausible. */
    private Stream<JsonNode> wrongInOnePlace(JsonNode given, String name, int depth) {
        JsonNode schema = resolved(given);
        if (depth == DEEPEST) {
            return Stream.empty();
        }
        if (schema.has("items")) {
            return wrongAt(schema.get("items"), name, depth)
                    .map(item -> JSON.arrayNode().add(item));
        }
        if (schema.path("additionalProperties").isObject()) {
            return wrongAt(schema.get("additionalProperties"), name, depth)
                    .map(value -> JSON.objectNode().set(keyOf(name), value));
        }
        return schema.path("properties").propertyStream().flatMap(field -> wrongAt(
                        field.getValue(), field.getKey(), depth)
                .map(value -> ((ObjectNode) plausible(schema, name)).set(field.getKey(), value)));
    }

    private Stream<JsonNode> wrongAt(JsonNode schema, String name, int depth) {
        return Stream.concat(
                Stream.of(JSON.nullNode(), WRONG.get(random.nextInt(WRONG.size()))),
                wrongInOnePlace(schema, name, depth + 1));
    }

    private JsonNode plausible(JsonNode given, String name) {
        JsonNode schema = resolved(given);
        return switch (schema.path("type").asText()) {
            case "object" -> {
                ObjectNode object = JSON.objectNode();
                schema.path("properties").forEachEntry((field, inner) -> {
                    if (field.matches(
                                    "name|label|title|subject|description|body|.*email|kind|state|op|field|on|action|when|then")
                            || schema.path("required").valueStream().anyMatch(needed -> needed.asText()
                                    .equals(field))) {
                        object.set(field, plausible(inner, field));
                    }
                });
                yield object;
            }
            case "array" -> JSON.arrayNode().add(plausible(schema.get("items"), name));
            case "boolean" -> JSON.booleanNode(false);
            case "integer", "number" -> JSON.numberNode(1);
            default -> schema.has("enum") ? schema.at("/enum/0") : JSON.textNode(textFor(name));
        };
    }

    private String textFor(String name) {
        String word = "w" + random.nextInt(1_000_000);
        return name.endsWith("email")
                ? word + "@example.test"
                : name.equals("password") ? Api.PASSWORD : name.equals("field") ? "subject" : word;
    }

    private static String keyOf(String name) {
        return Map.of("hours", "mon", "channels", "email", "events", "ticket_created")
                .getOrDefault(name, "a");
    }

    private JsonNode resolved(JsonNode given) {
        JsonNode schema = given.has("allOf") ? given.at("/allOf/0") : given;
        return schema.has("$ref") ? document.at(schema.get("$ref").asText().substring(1)) : schema;
    }

    private String filledIn(String path) {
        return Pattern.compile("([\\w-]+)/\\{(\\w+)}")
                .matcher(path)
                .replaceAll(found ->
                        found.group(1) + "/" + ids.getOrDefault(found.group(2), ids.getOrDefault(found.group(1), "1")))
                .replaceAll("\\{\\w+}", "1");
    }

    private void setTheScene() {
        String project = add("/projects", "name", "Ideas", "public_board", true);
        String ticket = submit("project_id", project);
        projectKey = admin.post("/admin/projects/" + project + "/keys");
        ids.putAll(Map.of(
                "projects",
                project,
                "tickets",
                ticket,
                "number",
                desk.ticket(ticket).at("number"),
                "contacts",
                desk.ticket(ticket).at("contact_id"),
                "boards",
                "ideas",
                "posts",
                agent.patch("/tickets/" + ticket + "/post", "published", true).at("id"),
                "replies",
                act(agent, ticket, "replies", "body", "Hello").at("id"),
                "companies",
                agent.post("/companies", "name", "Sample").at("id"),
                "templates",
                "ticket_created",
                "channels",
                "slack"));
        Map.<String, Map<String, Object>>of(
                        "categories", Map.of("name", "Orders"),
                        "statuses", Map.of("name", "Parked", "state", "open"),
                        "custom-fields", Map.of("label", "Order"),
                        "groups", Map.of("name", "Support"),
                        "calendars", Map.of("name", "Office", "hours", Map.of("mon", List.of(List.of("9", "17")))),
                        "providers", Map.of("kind", "google", "client_id", "id", "client_secret", "s"),
                        "rules",
                                Map.of(
                                        "name",
                                        "Rule",
                                        "on",
                                        "rated",
                                        "then",
                                        List.of(Map.of("action", "add_tag", "value", "a"))))
                .forEach((kind, fields) -> ids.put(
                        kind,
                        admin.send(
                                        "POST",
                                        "/api/v1/admin/" + kind,
                                        new ObjectMapper().valueToTree(fields).toString())
                                .expect(201)
                                .at("id")));
        ids.put("sla-policies", admin.get("/admin/sla-policies").at("data.0.id"));
        ids.put("tags", agent.post("/tags", "name", "vip").at("id"));
        ids.put(
                "imports",
                admin.upload("/admin/imports", new Upload("file", "a.csv", "Subject\nOne".getBytes(UTF_8)))
                        .at("id"));
    }
}
