package dev.loopdesk.federation.scim;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.loopdesk.platform.Site;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What SCIM's resources share. They stay JSON trees, because a patch names any part of one, in any case. */
final class Scim {

    static final String MEDIA_TYPE = "application/scim+json";
    static final String CORE = "urn:ietf:params:scim:schemas:core:2.0:";
    static final String ENTERPRISE = "urn:ietf:params:scim:schemas:extension:enterprise:2.0:User";
    static final String MESSAGES = "urn:ietf:params:scim:api:messages:2.0:";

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

    static ObjectNode page(Stream<ObjectNode> candidates, ScimFilter filter, int startIndex, int count) {
        List<ObjectNode> all = candidates.filter(filter::matches).toList();
        return list(all.stream().skip(startIndex - 1L).limit(count).toList(), all.size(), startIndex);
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

    /** The values of an attribute, which may have none, one or many. */
    static Stream<JsonNode> each(JsonNode attribute) {
        return (attribute.isArray() ? attribute.valueStream() : Stream.of(attribute))
                .filter(value -> !value.isMissingNode() && !value.isNull());
    }

    static List<String> values(JsonNode list) {
        return each(list)
                .map(entry -> text(entry, "value"))
                .filter(Objects::nonNull)
                .toList();
    }
}
