package dev.loopdesk.support;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.springframework.http.server.PathContainer;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;

/**
 * Holds every JSON answer of the API in every test against our OpenAPI document. It knows only the keywords that the
 * document uses, which makes it fast enough for that.
 */
public final class ApiContract {

    private static final Set<String> BREACHES = ConcurrentHashMap.newKeySet();
    private static volatile ApiContract current;

    private final JsonNode document;
    private final List<Map.Entry<PathPattern, JsonNode>> paths;

    public ApiContract(JsonNode document) {
        this.document = document;
        this.paths = document.get("paths")
                .propertyStream()
                .map(path -> Map.entry(PathPatternParser.defaultInstance.parse(path.getKey()), path.getValue()))
                .sorted(Map.Entry.comparingByKey())
                .toList();
    }

    static void enforce(JsonNode document) {
        current = new ApiContract(document);
    }

    static void check(Response answer) {
        if (current != null
                && answer.path().startsWith("/api/v1/")
                && String.valueOf(answer.header("Content-Type")).contains("json")) {
            BREACHES.addAll(current.breachesIn(
                    answer.raw().request().method(), answer.raw().uri().getRawPath(), answer.status(), answer.json()));
        }
    }

    /** Those since the last time. */
    static List<String> takeBreaches() {
        List<String> found = List.copyOf(BREACHES);
        BREACHES.clear();
        return found;
    }

    public List<String> breachesIn(String method, String path, int status, JsonNode body) {
        PathContainer called = PathContainer.parsePath(path);
        return paths.stream()
                .filter(known ->
                        known.getKey().matches(called) && known.getValue().has(method.toLowerCase(Locale.ROOT)))
                .limit(1)
                .flatMap(known -> {
                    String where = method + " " + known.getKey() + " " + status;
                    JsonNode described = resolved(
                            known.getValue().at("/%s/responses/%d".formatted(method.toLowerCase(Locale.ROOT), status)));
                    return described.isMissingNode()
                            ? Stream.of(where + " is not described")
                            : described
                                    .path("content")
                                    .valueStream()
                                    .limit(1)
                                    .flatMap(content -> compare(where, content.get("schema"), body));
                })
                .toList();
    }

    private Stream<String> compare(String where, JsonNode given, JsonNode value) {
        JsonNode schema = resolved(given);
        if (value.isNull()) {
            return schema.path("nullable").asBoolean() || !schema.has("type")
                    ? Stream.empty()
                    : Stream.of(where + " is null");
        }
        if (schema.has("allOf")) {
            return compare(where, schema.at("/allOf/0"), value);
        }
        String type = value.isIntegralNumber()
                ? "integer"
                : value.getNodeType().name().toLowerCase(Locale.ROOT);
        if (!schema.path("type").asText(type).matches(type.equals("integer") ? "integer|number" : type)
                || (schema.has("enum") && schema.get("enum").valueStream().noneMatch(value::equals))) {
            return Stream.of(where + " is " + value);
        }
        Stream<String> missing = schema.path("required")
                .valueStream()
                .filter(name -> !value.has(name.asText()))
                .map(name -> where + " lacks " + name);
        Stream<String> inside = schema.has("items")
                ? value.valueStream().flatMap(item -> compare(where + "[]", schema.get("items"), item))
                : value.propertyStream().flatMap(field -> compareField(where + "." + field.getKey(), schema, field));
        return Stream.concat(missing, inside);
    }

    private Stream<String> compareField(String where, JsonNode schema, Map.Entry<String, JsonNode> field) {
        JsonNode described = schema.path("properties").has(field.getKey())
                ? schema.get("properties").get(field.getKey())
                : schema.get("additionalProperties");
        if (described == null) {
            return schema.has("properties") && !where.endsWith(".error")
                    ? Stream.of(where + " is not described")
                    : Stream.empty();
        }
        return compare(where, described, field.getValue());
    }

    private JsonNode resolved(JsonNode node) {
        return node.has("$ref") ? document.at(node.get("$ref").asText().substring(1)) : node;
    }

    /** What a program that was written against this document relies on, and that the newer one no longer grants. */
    public List<String> brokenBy(ApiContract newer) {
        Set<String> before = promises();
        Set<String> after = newer.promises();
        return Stream.concat(
                        before.stream()
                                .filter(promise -> !promise.endsWith(" is required") && !after.contains(promise)),
                        after.stream()
                                .filter(demand -> demand.endsWith(" is required")
                                        && !before.contains(demand)
                                        && before.contains(demand.replaceFirst("(\\.[^.]+)? is required$", ""))))
                .sorted()
                .toList();
    }

    private Set<String> promises() {
        Set<String> promises = new HashSet<>();
        paths.forEach(path -> path.getValue().forEachEntry((method, operation) -> {
            String where = method + " " + path.getKey().toString().replaceAll("\\{[^}]*}", "{}");
            promises.addAll(List.of(
                    where + " takes",
                    where + " is called " + operation.path("operationId").asText()));
            operation
                    .path("parameters")
                    .valueStream()
                    .filter(parameter -> !parameter.path("in").asText().equals("path"))
                    .forEach(parameter -> {
                        String name = where + " takes." + parameter.get("name").asText();
                        promises.add(parameter.path("required").asBoolean() ? name + " is required" : name);
                    });
            operation
                    .at("/requestBody/content")
                    .forEach(content -> note(promises, where + " takes", content.get("schema"), true, 0));
            operation
                    .get("responses")
                    .propertyStream()
                    .filter(answer -> answer.getKey().startsWith("2"))
                    .forEach(answer -> {
                        promises.add(where + " gives " + answer.getKey());
                        answer.getValue()
                                .path("content")
                                .forEach(content -> note(promises, where + " gives", content.get("schema"), false, 0));
                    });
        }));
        return promises;
    }

    private void note(Set<String> promises, String where, JsonNode given, boolean incoming, int depth) {
        JsonNode schema = resolved(given.has("allOf") ? given.at("/allOf/0") : given);
        promises.addAll(List.of(where, where + " as " + schema.path("type").asText()));
        if (given.path("nullable").asBoolean() == incoming) {
            promises.add(where + (incoming ? " or null" : ", never null"));
        }
        schema.path("enum").forEach(value -> promises.add(where + " " + value));
        schema.path("required")
                .forEach(name -> promises.add(where + "." + name.asText() + (incoming ? " is required" : " always")));
        if (depth < 8) {
            Stream.ofNullable(schema.get("items"))
                    .forEach(items -> note(promises, where + "[]", items, incoming, depth + 1));
            schema.path("properties")
                    .forEachEntry((name, field) -> note(promises, where + "." + name, field, incoming, depth + 1));
        }
    }
}
