package dev.loopdesk.imports.desks;

import com.fasterxml.jackson.databind.JsonNode;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Text;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the values of a desk's JSON, any of which may be missing or null. */
final class Values {

    private Values() {}

    static String text(JsonNode parent, String name) {
        return parent.path(name).asText("");
    }

    static String line(JsonNode parent, String name) {
        return Text.line(Text.storable(text(parent, name), 300));
    }

    /** For use in a path. Empty unless it is a number. */
    static String id(JsonNode parent, String name) {
        String id = text(parent, name);
        return id.matches("-?\\d{1,20}") ? id : "";
    }

    static @Nullable Instant time(JsonNode parent, String name) {
        String text = text(parent, name);
        try {
            Instant time = text.isEmpty()
                    ? Instant.EPOCH
                    : OffsetDateTime.parse(text.replaceFirst(
                                    "^(\\d+)/(\\d+)/(\\d+) (\\S+) ([+-]\\d\\d)(\\d\\d)$", "$1-$2-$3T$4$5:$6"))
                            .toInstant();
            return time.getEpochSecond() > 0 && time.getEpochSecond() < 7_000_000_000L ? time : null;
        } catch (DateTimeException e) {
            throw Refused.invalid(name, "'%s' is no date that can be read.".formatted(Text.storable(text, 60)));
        }
    }

    static Stream<JsonNode> each(JsonNode list) {
        return list.isArray() ? list.valueStream() : Stream.empty();
    }

    static List<String> texts(JsonNode list) {
        return each(list).map(value -> value.asText("")).toList();
    }

    /** A list of the desk's answer, which is none of that desk's if the list is missing. */
    static List<JsonNode> required(JsonNode list, String desk) {
        if (!list.isArray()) {
            throw new DeskApi.Refusal("This does not answer as %s does. Check the address.".formatted(desk));
        }
        return list.valueStream().toList();
    }

    /** Adds a custom field that has a value. {@code label} names one of its options. */
    static void putField(Map<String, String> fields, String name, JsonNode value, UnaryOperator<String> label) {
        String text = (value.isArray() ? value.valueStream() : Stream.of(value))
                .map(one -> one.isObject() ? one.path("label").asText("") : label.apply(one.asText("")))
                .collect(Collectors.joining(", "));
        if (!text.isBlank()) {
            fields.merge(Text.line(Text.storable(name, 100)), text, (first, second) -> first + ", " + second);
        }
    }

    /** The names of the parts that have a value and are not among those that are {@code read}. */
    static Stream<String> unread(JsonNode ticket, Pattern read) {
        return ticket.propertyStream()
                .filter(part -> part.getValue().isContainerNode()
                        ? !part.getValue().isEmpty()
                        : !List.of("", "false").contains(part.getValue().asText("")))
                .map(Map.Entry::getKey)
                .filter(name -> !read.matcher(name).matches())
                .map(name -> Text.storable(name, 60));
    }

    static String basic(String user, String password) {
        return "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(StandardCharsets.UTF_8));
    }
}
