package dev.loopdesk.catalog;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Text;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The custom fields that apply to one record. It reads and changes that record's values, which are kept as JSON. */
public record FieldSet(List<Field> fields) {

    public record Field(CustomField.View definition, boolean visible, boolean required) {

        public String key() {
            return definition.fieldKey();
        }
    }

    /** A field with its value, as a page shows and edits it. */
    public record Filled(CustomField.View definition, JsonNode value) {

        public String inputName() {
            return inputNameOf(definition);
        }

        public String inputValue() {
            return value.isArray()
                    ? value.valueStream().map(JsonNode::asText).collect(Collectors.joining("\n"))
                    : FieldValues.plain(definition, value);
        }

        /** As models and rules see it: options by their labels. */
        public @Nullable Object fact() {
            UnaryOperator<String> label = id -> definition.options().stream()
                    .filter(option -> option.id().equals(id))
                    .findFirst()
                    .map(CustomField.Option::label)
                    .orElse(id);
            if (value.isArray()) {
                return value.valueStream().map(JsonNode::asText).map(label).toList();
            }
            if (value.isNumber()) {
                return new BigDecimal(value.decimalValue().stripTrailingZeros().toPlainString());
            }
            return value.isNull() ? null : value.isBoolean() ? (Object) value.asBoolean() : label.apply(value.asText());
        }

        public String text() {
            return FieldValues.describe(definition, value);
        }
    }

    public static final String NO_VALUES = "{}";
    public static final String INPUT = "custom_fields";

    private static final ObjectMapper JSON =
            new ObjectMapper().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

    /** The union of what is assigned along the path: the category's fields first, then the type's, then the item's. */
    public static FieldSet along(Classification path, List<CustomField.View> definitions) {
        Map<String, Field> fields = new LinkedHashMap<>();
        for (String node : path.ids()) {
            for (CustomField.View definition : definitions) {
                definition.assignments().stream()
                        .filter(assignment -> assignment.categoryId().equals(node))
                        .forEach(assignment -> fields.merge(
                                definition.id(),
                                new Field(definition, assignment.visible(), assignment.required()),
                                (above, below) -> new Field(
                                        definition,
                                        above.visible() || below.visible(),
                                        above.required() || below.required())));
            }
        }
        definitions.stream()
                .filter(CustomField.View::onEveryTicket)
                .forEach(definition -> fields.putIfAbsent(definition.id(), new Field(definition, false, false)));
        return new FieldSet(List.copyOf(fields.values()));
    }

    /** The stored values, with these checked ones laid over them. */
    public static String merged(String stored, Map<String, JsonNode> values) {
        return values.isEmpty() ? stored : parse(stored).setAll(values).toString();
    }

    public static String inputNameOf(CustomField.View definition) {
        return INPUT + "." + definition.fieldKey() + (definition.type() == CustomField.Kind.MULTI_SELECT ? "[]" : "");
    }

    public FieldSet forCustomers() {
        return new FieldSet(fields.stream().filter(Field::visible).toList());
    }

    /** Every active field, and the archived ones that still have a value. */
    public List<Filled> filledWith(String stored) {
        ObjectNode values = parse(stored);
        return fields.stream()
                .filter(field -> !field.definition().archived() || values.has(field.key()))
                .map(field -> new Filled(
                        field.definition(), values.has(field.key()) ? values.get(field.key()) : NullNode.getInstance()))
                .toList();
    }

    public Map<String, JsonNode> read(String stored) {
        Map<String, JsonNode> values = new LinkedHashMap<>();
        filledWith(stored).forEach(filled -> values.put(filled.definition().fieldKey(), filled.value()));
        return values;
    }

    /** Returns the values with the given ones changed. Null, an empty text or an empty list clears one. */
    public String write(FieldCheck check, String stored, @Nullable Map<String, JsonNode> given) {
        ObjectNode values = parse(stored);
        requireNonNullElse(given, Map.<String, JsonNode>of())
                .forEach((key, value) -> check.gather(() -> {
                    String name = INPUT + "." + Text.storable(key, 60);
                    Field field = fields.stream()
                            .filter(known -> known.key().equals(key)
                                    && !known.definition().archived())
                            .findFirst()
                            .orElseThrow(
                                    () -> Refused.invalid(name, "There is no such field here, or it is archived."));
                    FieldValues.parse(name, field.definition(), value)
                            .ifPresentOrElse(parsed -> values.set(key, parsed), () -> values.remove(key));
                }));
        return values.toString();
    }

    /** For a new ticket. A required checkbox must be ticked. */
    public void requireFilled(FieldCheck check, String stored) {
        ObjectNode values = parse(stored);
        fields.stream()
                .filter(field -> field.required() && !field.definition().archived())
                .forEach(field -> check.that(
                        values.has(field.key()) && !values.get(field.key()).equals(BooleanNode.FALSE),
                        INPUT + "." + field.key(),
                        "This is required."));
    }

    private static ObjectNode parse(String stored) {
        try {
            return (ObjectNode) JSON.readTree(stored);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException(e);
        }
    }
}
