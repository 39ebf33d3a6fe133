package dev.loopdesk.release;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/** What a program that was written against one OpenAPI document relies on, and a later one no longer grants. */
public final class BreakingChanges {

    private enum Way {
        IN,
        OUT
    }

    /** Each includes those after it, so a route may move to an earlier one. */
    private static final List<String> ROLES = List.of("staff", "manager", "admin", "super-admin");

    private final JsonNode earlier;
    private final JsonNode later;
    private final List<String> found = new ArrayList<>();

    /** The named schemas that are being compared, since some hold themselves. */
    private final Set<String> entered = new HashSet<>();

    private BreakingChanges(JsonNode earlier, JsonNode later) {
        this.earlier = earlier;
        this.later = later;
    }

    public static List<String> between(JsonNode earlier, JsonNode later) {
        var changes = new BreakingChanges(earlier, later);
        Map<String, JsonNode> now = operationsIn(later);
        operationsIn(earlier).forEach((route, was) -> {
            if (changes.require(now.containsKey(route), route, "is gone")) {
                changes.compareOperation(route, was, now.get(route));
            }
        });
        return changes.found.stream().sorted().toList();
    }

    private static Map<String, JsonNode> operationsIn(JsonNode document) {
        Map<String, JsonNode> operations = new HashMap<>();
        document.get("paths")
                .forEachEntry((path, methods) -> methods.forEachEntry((method, operation) ->
                        operations.put(method + " " + path.replaceAll("\\{[^}]*}", "{}"), operation)));
        return operations;
    }

    private void compareOperation(String route, JsonNode was, JsonNode is) {
        for (String keyword : List.of("operationId", "security")) {
            require(was.path(keyword).equals(is.path(keyword)), route, "has another " + keyword);
        }
        int rank = ROLES.indexOf(is.path("x-permission").asText());
        require(
                was.path("x-permission").equals(is.path("x-permission"))
                        || (rank >= 0
                                && rank < ROLES.indexOf(was.path("x-permission").asText())),
                route,
                "has another x-permission");
        compareParameters(route, parametersOf(was), parametersOf(is));
        require(
                was.at("/requestBody/required").asBoolean()
                        || !is.at("/requestBody/required").asBoolean(),
                route,
                "needs a body");
        compareContent(route + " takes", was.path("requestBody"), is.path("requestBody"), Way.IN);
        eachKept(
                route + " gives ",
                was.get("responses"),
                is.get("responses"),
                (status, answer) -> compareContent(
                        route + " gives " + status,
                        resolved(earlier, answer),
                        resolved(later, is.get("responses").get(status)),
                        Way.OUT));
    }

    private static Map<String, JsonNode> parametersOf(JsonNode operation) {
        Map<String, JsonNode> parameters = new HashMap<>();
        for (JsonNode parameter : operation.path("parameters")) {
            String place = parameter.get("in").asText();
            if (!place.equals("path")) {
                parameters.put(" " + place + " " + parameter.get("name").asText(), parameter);
            }
        }
        return parameters;
    }

    private void compareParameters(String route, Map<String, JsonNode> was, Map<String, JsonNode> is) {
        was.forEach((name, parameter) -> {
            if (require(is.containsKey(name), route + name, "is gone")) {
                JsonNode now = is.get(name).path("schema");
                // In a query, a list of one value is written just as that value alone.
                boolean becameRepeatable =
                        now.has("items") && !parameter.path("schema").has("items");
                compareSchema(
                        route + name, parameter.path("schema"), becameRepeatable ? now.get("items") : now, Way.IN);
            }
        });
        is.forEach((name, parameter) -> require(
                !parameter.path("required").asBoolean()
                        || (was.containsKey(name)
                                && was.get(name).path("required").asBoolean()),
                route + name,
                "is required"));
    }

    private void compareContent(String where, JsonNode was, JsonNode is, Way way) {
        eachKept(
                where + " ",
                was.path("content"),
                is.path("content"),
                (type, content) -> compareSchema(
                        where,
                        content.path("schema"),
                        is.get("content").get(type).path("schema"),
                        way));
    }

    private void compareSchema(String where, JsonNode givenThen, JsonNode givenNow, Way way) {
        boolean wasNullable = takesNull(earlier, givenThen);
        require(
                wasNullable == takesNull(later, givenNow) || wasNullable == (way == Way.OUT),
                where,
                way == Way.IN ? "refuses null" : "may be null");
        String name =
                givenThen.path("$ref").asText(givenThen.at("/allOf/0/$ref").asText());
        if (!name.isEmpty() && !entered.add(name)) {
            return;
        }
        JsonNode was = resolved(earlier, givenThen);
        JsonNode is = resolved(later, givenNow);
        compareValues(where, was, is, way);
        compareFields(where, was, is, way);
        for (String inner : List.of("items", "additionalProperties")) {
            if (was.path(inner).isObject()) {
                compareSchema(where + "[]", was.get(inner), is.path(inner), way);
            }
        }
        entered.remove(name);
    }

    /** An answer may gain values, as the manual warns. A request may come to take any. */
    private void compareValues(String where, JsonNode was, JsonNode is, Way way) {
        for (String keyword : List.of("type", "format", "default")) {
            require(!was.has(keyword) || was.get(keyword).equals(is.get(keyword)), where, "has another " + keyword);
        }
        was.path("enum")
                .forEach(value -> require(!is.has("enum") || lists(is, "enum", value), where, "lacks " + value));
        if (way == Way.IN) {
            require(was.has("enum") || !is.has("enum"), where, "takes only some values");
            for (String most : List.of("maximum", "maxLength", "maxItems")) {
                require(
                        is.path(most).asDouble(Double.MAX_VALUE)
                                >= was.path(most).asDouble(Double.MAX_VALUE),
                        where,
                        "has a lower " + most);
            }
            for (String least : List.of("minimum", "minLength", "minItems")) {
                require(
                        is.path(least).asDouble(-Double.MAX_VALUE)
                                <= was.path(least).asDouble(-Double.MAX_VALUE),
                        where,
                        "has a higher " + least);
            }
        }
    }

    private void compareFields(String where, JsonNode was, JsonNode is, Way way) {
        eachKept(
                where + ".",
                was.path("properties"),
                is.path("properties"),
                (name, field) -> compareSchema(
                        where + "." + name, field, is.get("properties").get(name), way));
        if (way == Way.IN) {
            is.path("required")
                    .forEach(name -> require(lists(was, "required", name), where + "." + name.asText(), "is required"));
        } else {
            was.path("required")
                    .forEach(name ->
                            require(lists(is, "required", name), where + "." + name.asText(), "may be missing"));
        }
    }

    private void eachKept(String prefix, JsonNode was, JsonNode is, BiConsumer<String, JsonNode> compare) {
        was.forEachEntry((name, value) -> {
            if (require(is.has(name), prefix + name, "is gone")) {
                compare.accept(name, value);
            }
        });
    }

    private boolean require(boolean holds, String where, String otherwise) {
        if (!holds) {
            found.add(where + " " + otherwise);
        }
        return holds;
    }

    /** A named schema without a type stands for any JSON value. */
    private static boolean takesNull(JsonNode document, JsonNode schema) {
        JsonNode named = resolved(document, schema);
        return schema.path("nullable").asBoolean()
                || (schema.has("$ref") && !named.has("type") && !named.has("properties"));
    }

    private static boolean lists(JsonNode schema, String keyword, JsonNode value) {
        return schema.path(keyword).valueStream().anyMatch(value::equals);
    }

    private static JsonNode resolved(JsonNode document, JsonNode given) {
        JsonNode node = given.has("allOf") ? given.at("/allOf/0") : given;
        return node.has("$ref") ? document.at(node.get("$ref").asText().substring(1)) : node;
    }
}
