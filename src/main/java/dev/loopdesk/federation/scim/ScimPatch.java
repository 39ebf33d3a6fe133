package dev.loopdesk.federation.scim;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.loopdesk.platform.Refused;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Applies a PatchOp of RFC 7644, section 3.5.2, to a resource. What we do not keep, such as a title, is dropped later. */
final class ScimPatch {

    private static final String REMOVE = "remove";

    private ScimPatch() {}

    static ObjectNode applied(ObjectNode resource, JsonNode patch) {
        if (!Scim.part(patch, "Operations").isArray()) {
            throw Refused.invalid("Operations", "Expected a list.");
        }
        for (JsonNode operation : Scim.part(patch, "Operations")) {
            String op = Scim.part(operation, "op").asText().toLowerCase(Locale.ROOT);
            String path = requireNonNullElse(Scim.text(operation, "path"), "").strip();
            JsonNode value = Scim.part(operation, "value");
            if (!op.matches("add|replace|remove") || (path.isEmpty() && !value.isObject())) {
                throw Refused.invalid(
                        "Operations", "Each needs an op of add, replace or remove, and a path or an object as value.");
            }
            apply(resource, op, path, value);
        }
        return resource;
    }

    private static void apply(ObjectNode resource, String op, String path, JsonNode value) {
        if (path.isEmpty() || path.matches("(?i)" + Scim.CORE + "\\w+:?")) {
            // No path, or the schema's own name, stands for the whole resource.
            value.forEachEntry((name, inner) -> apply(resource, op, name, inner));
        } else if (path.equalsIgnoreCase(Scim.ENTERPRISE)) {
            value.forEachEntry((name, inner) -> apply(resource, op, path + ":" + name, inner));
        } else if (path.equalsIgnoreCase(Scim.ENTERPRISE + ":department")) {
            resource.putObject(Scim.ENTERPRISE).put("department", op.equals(REMOVE) ? "" : value.asText(""));
        } else if (!path.matches("(?i)urn:(?!ietf:params:scim:schemas:core:).*")) {
            ScimParser.Target target = ScimParser.path(path);
            String sub = target.subAttribute();
            if (target.attribute().matches("members|emails|phonenumbers")) {
                changeList(resource, op, target, value);
            } else if (target.filter() == null) {
                set(
                        resource,
                        op,
                        target.attribute(),
                        sub == null ? value : resource.objectNode().set(sub, op.equals(REMOVE) ? null : value),
                        sub == null);
            }
        }
    }

    /** An object is merged into the one that is there, so its other parts stay. */
    private static void set(ObjectNode parent, String op, String name, JsonNode value, boolean isWhole) {
        JsonNode present = Scim.part(parent, name);
        boolean removes = op.equals(REMOVE) && isWhole;
        if (!removes && value.isObject() && present instanceof ObjectNode object) {
            value.forEachEntry((part, inner) -> put(object, part, inner));
        } else {
            put(parent, name, removes ? parent.nullNode() : value);
        }
    }

    private static void changeList(ObjectNode resource, String op, ScimParser.Target target, JsonNode value) {
        List<ObjectNode> entries =
                objectsIn(Scim.part(resource, target.attribute())).collect(Collectors.toCollection(ArrayList::new));
        if (target.filter() != null || target.subAttribute() != null) {
            changeSome(entries, op, target, value);
        } else if (op.equals(REMOVE)) {
            // Entra names the members to remove in the value.
            Set<String> named = Set.copyOf(Scim.values(value));
            entries.removeIf(entry -> value.isMissingNode()
                    || named.contains(Scim.part(entry, "value").asText()));
        } else {
            if (op.equals("replace")) {
                entries.clear();
            }
            if (objectsIn(value).anyMatch(entry -> Scim.part(entry, "primary").asBoolean())) {
                entries.forEach(entry -> put(entry, "primary", entry.nullNode()));
            }
            objectsIn(value).forEach(entries::add);
        }
        put(resource, target.attribute(), resource.arrayNode().addAll(entries));
    }

    private static void changeSome(List<ObjectNode> entries, String op, ScimParser.Target target, JsonNode value) {
        ScimFilter filter = requireNonNullElse(target.filter(), new ScimFilter.And(List.of()));
        String sub = target.subAttribute();
        if (op.equals(REMOVE) && (sub == null || sub.equals("value"))) {
            entries.removeIf(filter::matches);
            return;
        }
        List<ObjectNode> chosen =
                entries.stream().filter(filter::matches).collect(Collectors.toCollection(ArrayList::new));
        if (chosen.isEmpty() && !op.equals(REMOVE)) {
            // Entra adds an address of a new type by naming it as if it were there.
            ObjectNode added = JsonNodeFactory.instance.objectNode();
            filter.requiredEquals().forEach(equal -> added.put(equal.attribute(), equal.value()));
            entries.add(added);
            chosen.add(added);
        }
        for (ObjectNode entry : chosen) {
            if (sub == null) {
                value.forEachEntry((part, inner) -> put(entry, part, inner));
            } else {
                put(entry, sub, op.equals(REMOVE) ? entry.nullNode() : value);
            }
        }
    }

    private static Stream<ObjectNode> objectsIn(JsonNode oneOrMany) {
        return Scim.each(oneOrMany).filter(JsonNode::isObject).map(ObjectNode.class::cast);
    }

    private static void put(ObjectNode object, String name, JsonNode value) {
        object.remove(object.propertyStream()
                .map(Map.Entry::getKey)
                .filter(name::equalsIgnoreCase)
                .toList());
        if (!value.isNull() && !value.isMissingNode()) {
            object.set(name, value);
        }
    }
}
