package dev.loopdesk.federation.scim;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.Text;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** What SCIM's resources share. They stay JSON trees, because a patch names any part of one, in any case. */
final class Scim {

    /** One comparison of a filter. The attribute is in lower case. */
    record Equals(String attribute, String value) {}

    static final String CORE = "urn:ietf:params:scim:schemas:core:2.0:";
    static final String MESSAGES = "urn:ietf:params:scim:api:messages:2.0:";

    private static final Pattern EQUALS = Pattern.compile(
            "(?i)\\G(?:^| and )([\\w.:]++)(?:\\[(?:type eq \"\\w+\"]\\.value|value))? eq \"((?:[^\"\\\\]|\\\\.)*+)\"]?");
    private static final Pattern ONE_MEMBER = Pattern.compile("(?i)members\\[value eq \"(\\w+)\"]");

    private Scim() {}

    static ObjectNode message(String schema) {
        ObjectNode message = JsonNodeFactory.instance.objectNode();
        message.putArray("schemas").add(schema);
        return message;
    }

    static ObjectNode resource(String type, String id, Site site) {
        ObjectNode resource = message(CORE + type).put("id", id);
        resource.putObject("meta").put("resourceType", type).put("location", site.url("/scim/v2/" + type + "s/" + id));
        return resource;
    }

    static <T> ObjectNode page(List<T> all, int startIndex, int count, Function<T, ObjectNode> resource) {
        return list(
                all.stream().skip(startIndex - 1L).limit(count).map(resource).toList(), all.size(), startIndex);
    }

    static ObjectNode list(List<? extends JsonNode> page, long total, int startIndex) {
        ObjectNode list = message(MESSAGES + "ListResponse")
                .put("totalResults", total)
                .put("startIndex", startIndex)
                .put("itemsPerPage", page.size());
        list.putArray("Resources").addAll(page);
        return list;
    }

    static JsonNode part(JsonNode resource, String name) {
        return resource.propertyStream()
                .filter(field -> field.getKey().equalsIgnoreCase(name))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(MissingNode.getInstance());
    }

    static @Nullable String text(JsonNode resource, String name) {
        return part(resource, name).textValue();
    }

    /** Directories compare with "eq" and join with "and". Nothing else is understood. */
    static List<Equals> filter(String typed) {
        String filter = Text.line(typed);
        List<MatchResult> found = EQUALS.matcher(filter).results().toList();
        if (filter.length()
                != (found.isEmpty() ? 0 : found.get(found.size() - 1).end())) {
            throw badFilter();
        }
        return found.stream()
                .map(match -> new Equals(
                        match.group(1)
                                .replaceFirst(".*:", "")
                                .replaceFirst("\\.value$", "")
                                .toLowerCase(Locale.ROOT),
                        match.group(2).replaceAll("\\\\(.)", "$1")))
                .toList();
    }

    static Refused badFilter() {
        return new Refused(
                HttpStatus.BAD_REQUEST,
                "invalidFilter",
                "Filters compare id, externalId, userName, emails, displayName or members with eq, joined by and.");
    }

    /** The resource after a PatchOp. What we do not keep, such as a phone number, is passed over. */
    static ObjectNode patched(ObjectNode resource, JsonNode patch) {
        if (!part(patch, "Operations").isArray()) {
            throw Refused.invalid("Operations", "Expected a list.");
        }
        for (JsonNode operation : part(patch, "Operations")) {
            String op = part(operation, "op").asText().toLowerCase(Locale.ROOT);
            String path = requireNonNullElse(text(operation, "path"), "").strip();
            JsonNode value = part(operation, "value");
            if (!op.matches("add|replace|remove") || (path.isEmpty() && !value.isObject())) {
                throw Refused.invalid(
                        "Operations", "Each needs an op of add, replace or remove, and a path or an object as value.");
            }
            apply(resource, op, path, value);
        }
        return resource;
    }

    private static void apply(ObjectNode resource, String op, String fullPath, JsonNode value) {
        String path = fullPath.replaceFirst("(?i)^" + CORE + "\\w+(:|$)", "").toLowerCase(Locale.ROOT);
        if (path.isEmpty()) {
            // No path, or the schema's own name, stands for the whole resource.
            value.forEachEntry((name, inner) -> apply(resource, op, name, inner));
        } else if (path.startsWith("members")) {
            changeMembers(resource, op, fullPath, value);
        } else if (path.matches("emails(\\[(type eq \"work\"|primary eq true)])?\\.value") && !op.equals("remove")) {
            resource.putArray("emails").addObject().set("value", value);
        } else if (path.startsWith("name.")) {
            set(
                    resource.get("name") instanceof ObjectNode name ? name : resource.putObject("name"),
                    op,
                    path.substring("name.".length()),
                    value);
        } else {
            set(resource, op, path, value);
        }
    }

    private static void set(ObjectNode object, String op, String name, JsonNode value) {
        object.remove(object.propertyStream()
                .map(Map.Entry::getKey)
                .filter(name::equalsIgnoreCase)
                .toList());
        if (!op.equals("remove")) {
            object.set(name, value);
        }
    }

    /** Entra names the members to remove in the value, and Okta in the path. */
    private static void changeMembers(ObjectNode group, String op, String path, JsonNode value) {
        Matcher one = ONE_MEMBER.matcher(path);
        List<String> named = one.matches() ? List.of(one.group(1)) : values(value);
        Set<String> members = new LinkedHashSet<>(op.equals("replace") ? List.of() : values(group.path("members")));
        if (op.equals("remove")) {
            members.removeIf(id -> named.contains(id) || (path.equalsIgnoreCase("members") && value.isMissingNode()));
        } else {
            members.addAll(named);
        }
        ArrayNode list = group.putArray("members");
        members.forEach(id -> list.addObject().put("value", id));
    }

    static List<String> values(JsonNode list) {
        return (list.isArray() ? list.valueStream() : Stream.of(list))
                .map(entry -> text(entry, "value"))
                .filter(Objects::nonNull)
                .toList();
    }
}
