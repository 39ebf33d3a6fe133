package dev.loopdesk.platform.web;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.loopdesk.platform.FieldCheck;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;

/**
 * An unknown field is ignored, unless it names a {@link Restriction}. That one is written into the body's own field for
 * the limit, and refused where there is none and it would be missed. So is one that {@link LimitWords} takes for a limit.
 */
@Component
public class RestrictingFields {

    /** An object that will be read as a record with these fields. */
    private record Body(ObjectNode object, Map<String, JavaType> fields, String path, FieldCheck check) {}

    /** One unknown field, as the sender {@code wrote} it. {@code own} are the object's fields for the same limit. */
    private record Asked(
            ObjectNode object,
            String wrote,
            String name,
            JsonNode value,
            Restriction restriction,
            Map<String, JavaType> own) {}

    private record Unread() {}

    private static final String NESTED = "nested";
    private static final String CANNOT = "This request cannot apply that limit, so nothing was done. ";
    private static final Pattern KIND = Pattern.compile("((message|reply|comment) )?(type|kind)");
    private static final Pattern KNOWN_KIND =
            Pattern.compile("(?i)public|(public[ _-]?)?(reply|comment|message|answer|response)|" + LimitWords.NOTE);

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
            search(new Body(object, fields, path, check), "", object);
            // Nothing is missed in a nested object, which may be one that was read, such as a forge with its is_public.
            fields.forEach((name, inner) -> visit(object.path(name), inner, NESTED, check));
        }
    }

    /** {@code within} names the wrappers around the source, such as "settings.". */
    private static void search(Body body, String within, JsonNode source) {
        for (var field : source.propertyStream()
                .map(found -> Map.entry(found.getKey(), found.getValue()))
                .toList()) {
            String name = field.getKey();
            JsonNode value = field.getValue();
            requireKnownKind(body, within + name, name, value);
            if (isEmpty(value) || (within.isEmpty() && body.fields().containsKey(name))) {
                continue;
            }
            if (value.isObject() && LimitWords.isWrapper(name, body.path())) {
                search(body, within + name + ".", value);
            }
            Restriction.named(name)
                    .map(known -> new Asked(
                            body.object(), within + name, name, value, known, ownFor(name, known, body.fields())))
                    .ifPresentOrElse(
                            asked -> keep(within.isEmpty() ? asked : onlyLimiting(asked), body.path(), body.check()),
                            () -> guess(body, within + name, name, value));
        }
    }

    /** From within a wrapper, a switch can be turned on, but nothing is turned off or copied. */
    private static Asked onlyLimiting(Asked asked) {
        boolean applies = asked.restriction().kind() != Restriction.Kind.VALUE
                && limits(asked).orElse(false);
        return applies
                ? asked
                : new Asked(asked.object(), asked.wrote(), asked.name(), asked.value(), asked.restriction(), Map.of());
    }

    private static void guess(Body body, String wrote, String name, JsonNode value) {
        LimitWords.in(name, value, body.path()).ifPresent(words -> {
            String meant = words.turnsOn();
            if (meant == null) {
                body.check().refuse(wrote, CANNOT + words.advice());
                return;
            }
            Restriction restriction = Restriction.named(meant).orElseThrow();
            keep(
                    new Asked(
                            body.object(),
                            wrote,
                            meant,
                            BooleanNode.TRUE,
                            restriction,
                            ownFor(meant, restriction, body.fields())),
                    body.path(),
                    body.check());
        });
    }

    /** A message is either public or a note, and a kind that we do not know may have meant either. */
    private static void requireKnownKind(Body body, String wrote, String name, JsonNode value) {
        // The reply's own field has always taken any value with one of these words for a note.
        boolean ownNote = wrote.equals("type") && value.asText().matches("(?is).*(note|internal|private).*");
        if (!ownNote
                && !isEmpty(value)
                && body.fields().containsKey("is_internal")
                && KIND.matcher(LimitWords.wordsOf(name)).matches()) {
            body.check()
                    .that(KNOWN_KIND.matcher(value.asText().strip()).matches(), wrote, "Choose one of: reply, note.");
        }
    }

    private static void keep(Asked asked, String path, FieldCheck check) {
        Restriction restriction = asked.restriction();
        if (asked.own().isEmpty()) {
            boolean limits = restriction.kind() == Restriction.Kind.VALUE
                    || limits(asked).orElse(true);
            check.that(
                    !limits || !restriction.missedAt().matcher(path).matches(),
                    asked.wrote(),
                    CANNOT + restriction.advice());
        } else if (asked.own().values().stream().allMatch(RestrictingFields::isBoolean)) {
            limits(asked)
                    .ifPresentOrElse(
                            limits -> turn(asked, limits),
                            () -> check.refuse(asked.wrote(), "Expected true or false."));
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
            case "type" -> Optional.of(word.matches(LimitWords.NOTE + "|whisper|draft"));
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
