package dev.loopdesk.catalog;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.LocalizedInput;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.SecretLinks;
import dev.loopdesk.platform.Text;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.URL;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one custom field's value, given either as JSON of its own type or as the text that a form or a URL carries. */
public final class FieldValues {

    private static final int MOST_DIGITS = 15;

    private FieldValues() {}

    /** Empty if the value clears the field. */
    public static Optional<JsonNode> parse(String name, CustomField.View field, @Nullable JsonNode given) {
        if (given == null
                || given.isNull()
                || (given.isTextual() && Text.line(given.asText()).isEmpty())
                || (given.isArray() && given.isEmpty())) {
            return Optional.empty();
        }
        return Optional.of(
                switch (field.type()) {
                    case TEXT -> TextNode.valueOf(text(name, given, 255, false));
                    case LONG_TEXT -> TextNode.valueOf(text(name, given, 10_000, true));
                    case NUMBER -> DecimalNode.valueOf(number(name, given, field.decimalPlaces()));
                    case DATE ->
                        TextNode.valueOf(LocalizedInput.date(name, text(name, given, 40, false))
                                .toString());
                    case CHECKBOX -> BooleanNode.valueOf(flag(name, given));
                    case URL -> TextNode.valueOf(url(name, text(name, given, 2000, false)));
                    case SELECT -> option(name, field, given);
                    case MULTI_SELECT -> options(name, field, given);
                });
    }

    /** Reads a value as another help desk writes it, with options by their labels. Empty if the field cannot take it. */
    public static Optional<JsonNode> fromLabels(CustomField.View field, String text) {
        Function<String, JsonNode> option = label -> TextNode.valueOf(field.options().stream()
                .filter(known -> known.label().equalsIgnoreCase(Text.line(label)))
                .map(CustomField.Option::id)
                .findFirst()
                .orElse("?"));
        try {
            return parse(
                    field.fieldKey(),
                    field,
                    switch (field.type()) {
                        case SELECT -> option.apply(text);
                        case MULTI_SELECT ->
                            JsonNodeFactory.instance
                                    .arrayNode()
                                    .addAll(Stream.of(text.split("[,;]", -1))
                                            .map(option)
                                            .toList());
                        case CHECKBOX ->
                            TextNode.valueOf(
                                    text.replaceFirst("(?i)^(yes|1)$", "true").replaceFirst("(?i)^(no|0)$", "false"));
                        case DATE -> TextNode.valueOf(text.replaceFirst("^(\\d{4}-\\d\\d-\\d\\d)[T ].*", "$1"));
                        default -> TextNode.valueOf(text);
                    });
        } catch (Refused doesNotFit) {
            return Optional.empty();
        }
    }

    static String plain(CustomField.View field, JsonNode value) {
        if (value.isNumber()) {
            return value.decimalValue()
                    .setScale(field.decimalPlaces(), RoundingMode.HALF_UP)
                    .toPlainString();
        }
        return value.asText(field.type() == CustomField.Kind.CHECKBOX ? "false" : "");
    }

    static String describe(CustomField.View field, JsonNode value) {
        if (value.isBoolean()) {
            return value.asBoolean() ? "Yes" : "No";
        }
        if (!field.type().hasOptions()) {
            return value.isNull() ? "" : plain(field, value);
        }
        List<String> ids =
                value.isArray() ? value.valueStream().map(JsonNode::asText).toList() : List.of(value.asText());
        return field.options().stream()
                .filter(option -> ids.contains(option.id()))
                .map(CustomField.Option::label)
                .collect(Collectors.joining(", "));
    }

    private static String text(String name, JsonNode given, int limit, boolean paragraphs) {
        var check = new FieldCheck();
        check.that(given.isTextual(), name, "Expected text.");
        String text =
                paragraphs ? check.paragraphs(name, given.asText(), limit) : check.line(name, given.asText(), limit);
        check.done();
        return SecretLinks.removeFrom(text);
    }

    private static BigDecimal number(String name, JsonNode given, int places) {
        if (!given.isTextual() && !(given.isNumber() && Double.isFinite(given.asDouble()))) {
            throw Refused.invalid(name, "Expected a number.");
        }
        BigDecimal number = given.isNumber() ? given.decimalValue() : LocalizedInput.number(name, given.asText());
        BigDecimal rounded = number.setScale(places, RoundingMode.HALF_UP);
        if (rounded.precision() > MOST_DIGITS) {
            throw Refused.invalid(name, "Use at most %d digits.".formatted(MOST_DIGITS));
        }
        return rounded;
    }

    private static boolean flag(String name, JsonNode given) {
        String text = given.asText().strip().toLowerCase(Locale.ROOT);
        if (!text.equals("true") && !text.equals("false")) {
            throw Refused.invalid(name, "Expected true or false.");
        }
        return text.equals("true");
    }

    private static String url(String name, String typed) {
        if (!typed.matches("(?i)https://[^\\s/?#@]+([/?#]\\S*)?")) {
            throw Refused.invalid(name, "Enter an address that starts with https://.");
        }
        return "https" + typed.substring(5);
    }

    private static JsonNode option(String name, CustomField.View field, JsonNode given) {
        if (field.options().stream().noneMatch(option -> option.id().equals(given.asText()))) {
            throw Refused.invalid(name, "Give the id of one of the field's options.");
        }
        return given;
    }

    private static JsonNode options(String name, CustomField.View field, JsonNode given) {
        if (!given.isArray()) {
            throw Refused.invalid(name, "Expected a list of option ids.");
        }
        Set<JsonNode> chosen =
                given.valueStream().map(id -> option(name, field, id)).collect(Collectors.toSet());
        return JsonNodeFactory.instance
                .arrayNode()
                .addAll(field.options().stream()
                        .map(option -> TextNode.valueOf(option.id()))
                        .filter(chosen::contains)
                        .toList());
    }
}
