package dev.loopdesk.support;

import com.fasterxml.jackson.databind.JsonNode;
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
}
