package dev.loopdesk.catalog;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.audit.Audited;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
@Transactional
public class CustomFieldAdmin {

    /** In a change, fields left out stay as they are. The record type, the key and the type never change. */
    @Schema(name = "CustomFieldInput")
    public record Input(
            CustomField.@Nullable Holder recordType,

            @Schema(description = "In snake_case; made from the label if left out") @Nullable
            String fieldKey,

            @Nullable String label,
            CustomField.@Nullable Kind type,
            @Nullable Integer decimalPlaces,

            @Schema(description = "Replaces the list. An option keeps its id if it gives it, or has the same label")
            @Nullable
            List<OptionInput> options,

            @Schema(description = "Replaces the list") @Nullable
            List<CustomField.Assignment> assignments,

            @Nullable Boolean onEveryTicket,
            @Nullable Integer sortOrder,
            @Nullable Boolean archived) {}

    @Schema(name = "FieldOptionInput")
    public record OptionInput(@Nullable String id, @Nullable String label) {}

    private final CustomFields fields;
    private final Categories categories;
    private final CustomFieldStore store;

    CustomFieldAdmin(CustomFields fields, Categories categories, CustomFieldStore store) {
        this.fields = fields;
        this.categories = categories;
        this.store = store;
    }

    public List<CustomField.View> list(Caller caller) {
        caller.require(Role.STAFF);
        return fields.all().stream().map(CustomField::view).toList();
    }

    public CustomField.View show(Caller caller, String id) {
        return find(caller, id).view();
    }

    @Audited("field.added")
    public CustomField.View add(Caller caller, Input input) {
        caller.require(Role.ADMIN);
        var check = new FieldCheck();
        CustomField.Holder holder = requireNonNullElse(input.recordType(), CustomField.Holder.TICKET);
        String label = check.line("label", input.label(), 100);
        String key = requireNonNullElse(
                check.optionalLine("field_key", input.fieldKey(), 60),
                ProjectAdmin.slugFrom(label).replace('-', '_'));
        check.that(
                label.isEmpty() || key.matches("[a-z][a-z0-9_]*"),
                "field_key",
                "Use the letters a to z, digits and underscores, starting with a letter.");
        check.done();
        if (fields.of(holder).stream().anyMatch(other -> other.fieldKey().equals(key))) {
            throw Refused.taken("field_key", "Another field has the key '%s'.".formatted(key));
        }
        var field = new CustomField(holder, key, requireNonNullElse(input.type(), CustomField.Kind.TEXT));
        apply(field, input);
        return store.save(field).view();
    }

    /** A text field under a key that is free, whatever script its label is in. */
    @Audited("field.added")
    public CustomField.View addForEveryTicket(Caller caller, String label) {
        String stem =
                Text.storable(ProjectAdmin.slugFrom(label).replace('-', '_').replaceFirst("^(?![a-z])", "field_"), 50);
        Set<String> taken = fields.of(CustomField.Holder.TICKET).stream()
                .map(CustomField.View::fieldKey)
                .collect(Collectors.toSet());
        String key = IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> n == 1 ? stem : stem + "_" + n)
                .filter(free -> !taken.contains(free))
                .findFirst()
                .orElseThrow();
        return add(caller, new Input(null, key, label, null, null, null, null, true, null, null));
    }

    @Audited("field.changed")
    public CustomField.View change(Caller caller, String id, Input input) {
        CustomField field = find(caller, id);
        apply(field, input);
        return field.view();
    }

    public record Placing(CustomField.@Nullable Use use) {}

    /** Changes how the field stands on one node of the tree. */
    @Audited("field.changed")
    public CustomField.View place(Caller caller, String id, String categoryId, Placing placing) {
        CustomField field = find(caller, id);
        CustomField.Use use = requireNonNullElse(placing.use(), CustomField.Use.NONE);
        List<CustomField.Assignment> assignments = new ArrayList<>(field.view().assignments());
        assignments.removeIf(assignment -> assignment.categoryId().equals(categoryId));
        if (use != CustomField.Use.NONE) {
            assignments.add(new CustomField.Assignment(
                    categoryId, use != CustomField.Use.STAFF, use == CustomField.Use.REQUIRED));
        }
        apply(field, new Input(null, null, null, null, null, null, assignments, null, null, null));
        return field.view();
    }

    private void apply(CustomField field, Input input) {
        CustomField.View before = field.view();
        var check = new FieldCheck();
        String label = check.line("label", requireNonNullElse(input.label(), before.label()), 100);
        int places = requireNonNullElse(input.decimalPlaces(), before.decimalPlaces());
        check.that(places >= 0 && places <= 6, "decimal_places", "Choose from 0 to 6.");
        check.that(
                input.type() == null || input.type() == before.type(),
                "type",
                "A field keeps its type. Archive it and add another.");
        List<CustomField.Option> options =
                input.options() == null || !before.type().hasOptions()
                        ? before.options()
                        : options(check, input.options(), before.options());
        check.that(!before.type().hasOptions() || !options.isEmpty(), "options", "Give at least one option.");
        List<CustomField.Assignment> assignments =
                input.assignments() == null ? before.assignments() : assignments(check, input.assignments(), before);
        check.done();
        field.change(new CustomField.View(
                before.id(),
                before.recordType(),
                before.fieldKey(),
                label,
                before.type(),
                places,
                options,
                assignments,
                before.recordType() == CustomField.Holder.TICKET
                        && requireNonNullElse(input.onEveryTicket(), before.onEveryTicket()),
                requireNonNullElse(input.sortOrder(), before.sortOrder()),
                requireNonNullElse(input.archived(), before.archived())));
    }

    private static List<CustomField.Option> options(
            FieldCheck check, List<OptionInput> given, List<CustomField.Option> before) {
        check.that(given.size() <= 200, "options", "Give at most 200 options.");
        List<CustomField.Option> options = given.stream()
                .limit(200)
                .map(option -> {
                    String label = check.line("options", option.label(), 100);
                    String id = before.stream()
                            .filter(old -> option.id() == null
                                    ? old.label().equalsIgnoreCase(label)
                                    : old.id().equals(option.id()))
                            .map(CustomField.Option::id)
                            .findFirst()
                            .orElseGet(() -> UUID.randomUUID().toString());
                    return new CustomField.Option(id, label);
                })
                .toList();
        check.that(
                options.stream()
                                .map(option -> option.label().toLowerCase(Locale.ROOT))
                                .distinct()
                                .count()
                        == options.size(),
                "options",
                "Two options have the same label.");
        return options;
    }

    private List<CustomField.Assignment> assignments(
            FieldCheck check, List<CustomField.Assignment> given, CustomField.View field) {
        Set<String> nodes = categories.all().stream().map(Category::getId).collect(Collectors.toSet());
        check.that(
                given.isEmpty() || field.recordType() == CustomField.Holder.TICKET,
                "assignments",
                "Only ticket fields go on categories.");
        check.that(
                given.stream().allMatch(assignment -> nodes.contains(assignment.categoryId())),
                "assignments",
                "There is no such category, type or item.");
        check.that(
                given.stream().allMatch(assignment -> assignment.visible() || !assignment.required()),
                "assignments",
                "A required field must be visible.");
        return given;
    }

    private CustomField find(Caller caller, String id) {
        caller.require(Role.ADMIN);
        return store.findById(id).orElseThrow(() -> Refused.notFound("custom field"));
    }
}
