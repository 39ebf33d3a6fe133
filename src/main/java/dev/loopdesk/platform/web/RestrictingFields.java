package dev.loopdesk.platform.web;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.loopdesk.platform.FieldCheck;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;

/**
 * An unknown field is ignored, unless it names a {@link Restriction}. That one is written into the body's own field for
 * the limit, and refused where there is none and it would be missed.
 */
@Component
public class RestrictingFields {

    /** One unknown field of an object. {@code own} are the object's fields for the same limit. */
    private record Asked(ObjectNode object, String name, Restriction restriction, Map<String, JavaType> own) {

        JsonNode value() {
            return object.get(name);
        }
    }

    private record Unread() {}

    private static final String NESTED = "nested";

    private final Map<JavaType, Map<String, JavaType>> fieldsByRecord = new ConcurrentHashMap<>();
    private final ObjectMapper json;

    RestrictingFields(ObjectMapper json) {
        this.json = json;
    }

    /** Reads the fields of an upload or a tool's call as the JSON body of this path under /api/v1 is read. */
    public <T> T read(Object fields, Class<T> type, String path) {
        JsonNode body = json.valueToTree(fields);
        keep(body, type, path);
        try {
            return json.treeToValue(body, type);
        } catch (JsonProcessingException e) {
            throw JsonFaults.explain(e);
        }
    }

    /** For fields that nothing reads. */
    public void refuseAnyIn(Object fields, String path) {
        keep(json.valueToTree(fields), Unread.class, path);
    }

    /** Changes the body, which is about to be read as this type for this path under /api/v1. */
    void keep(JsonNode body, Type type, String path) {
        var check = new FieldCheck();
        visit(body, json.constructType(type), path, check);
        check.done();
    }

    private void visit(JsonNode value, JavaType type, String path, FieldCheck check) {
        if (type.isReferenceType()) {
            visit(value, type.getReferencedType(), path, check);
        } else if (type.isContainerType()) {
            value.forEach(entry -> visit(entry, type.getContentType(), path, check));
        } else if (type.isRecordType() && value instanceof ObjectNode object) {
            Map<String, JavaType> fields = fieldsByRecord.computeIfAbsent(type, this::fieldsOf);
            object.propertyStream()
                    .filter(field -> !fields.containsKey(field.getKey()) && !isEmpty(field.getValue()))
                    .map(Map.Entry::getKey)
                    .toList()
                    .forEach(name -> Restriction.named(name)
                            .ifPresent(restriction -> keep(
                                    new Asked(object, name, restriction, ownFor(name, restriction, fields)),
                                    path,
                                    check)));
            // Nothing is missed in a nested object, which may be one that was read, such as a forge with its is_public.
            fields.forEach((name, inner) -> visit(object.path(name), inner, NESTED, check));
        }
    }

    private static void keep(Asked asked, String path, FieldCheck check) {
        Restriction restriction = asked.restriction();
        if (asked.own().isEmpty()) {
            boolean limits = restriction.kind() == Restriction.Kind.VALUE
                    || limits(asked).orElse(true);
            check.that(
                    !limits || !restriction.missedAt().matcher(path).matches(),
                    asked.name(),
                    "This request cannot apply that limit, so nothing was done. " + restriction.advice());
        } else if (asked.own().values().stream().allMatch(RestrictingFields::isBoolean)) {
            limits(asked)
                    .ifPresentOrElse(
                            limits -> turn(asked, limits), () -> check.refuse(asked.name(), "Expected true or false."));
        } else {
            String own = asked.own().keySet().iterator().next();
            JsonNode given = asked.object().path(own);
            check.that(
                    isEmpty(given) || given.equals(asked.value()),
                    asked.name(),
                    "This differs from %s. Send only that.".formatted(own));
            asked.object().set(own, asked.value());
        }
    }

    /** Where two names disagree, the limit wins. */
    private static void turn(Asked asked, boolean limits) {
        for (String own : asked.own().keySet()) {
            if (limits
                    || (asked.restriction().kind() == Restriction.Kind.TWO_WAY_SWITCH
                            && !asked.object().hasNonNull(own))) {
                asked.object().put(own, asked.restriction().limitingValueOf(own) == limits);
            }
        }
    }

    /** Empty if the switch's value cannot be read. */
    private static Optional<Boolean> limits(Asked asked) {
        String word = asked.value().asText().strip().toLowerCase(Locale.ROOT);
        return switch (Restriction.bare(asked.name())) {
            case "type" -> Optional.of(word.matches("internal|private|((internal|private)[ _-]?)?note"));
            case "visibility" -> Optional.of(!word.equals("public"));
            default ->
                Optional.of(word)
                        .filter(said -> said.matches("true|1|false|0"))
                        .map(said ->
                                said.matches("true|1") == asked.restriction().limitingValueOf(asked.name()));
        };
    }

    /** The field of which the name is another spelling, or else all that stand for its limit. */
    private static Map<String, JavaType> ownFor(String name, Restriction restriction, Map<String, JavaType> fields) {
        List<String> same = fields.keySet().stream()
                .filter(own -> Restriction.bare(own).equals(Restriction.bare(name)))
                .toList();
        return fields.entrySet().stream()
                .filter(own -> same.isEmpty()
                        ? Restriction.named(own.getKey()).equals(Optional.of(restriction))
                                && (restriction.kind() == Restriction.Kind.VALUE || isBoolean(own.getValue()))
                        : same.contains(own.getKey()))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    private Map<String, JavaType> fieldsOf(JavaType record) {
        return json.getDeserializationConfig().introspect(record).findProperties().stream()
                .filter(BeanPropertyDefinition::hasConstructorParameter)
                .collect(Collectors.toMap(BeanPropertyDefinition::getName, BeanPropertyDefinition::getPrimaryType));
    }

    private static boolean isBoolean(JavaType type) {
        return type.isReferenceType()
                ? isBoolean(type.getReferencedType())
                : type.hasRawClass(Boolean.class) || type.hasRawClass(boolean.class);
    }

    private static boolean isEmpty(JsonNode value) {
        return value.isValueNode() ? value.asText("").isBlank() : value.isEmpty();
    }
}
