package dev.loopdesk.catalog.web;

import dev.loopdesk.catalog.CategoryAdmin;
import dev.loopdesk.catalog.CustomField;
import dev.loopdesk.catalog.CustomFieldAdmin;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.web.Form;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

@Controller
@RequestMapping("/admin/custom-fields")
class CustomFieldPages {

    private final CustomFieldAdmin fields;
    private final CategoryAdmin categories;

    CustomFieldPages(CustomFieldAdmin fields, CategoryAdmin categories) {
        this.fields = fields;
        this.categories = categories;
    }

    @GetMapping({"", "/{id}"})
    String show(Caller caller, @PathVariable(required = false) @Nullable String id, Form form, Model model) {
        model.addAttribute("fields", fields.list(caller));
        model.addAttribute("tree", categories.tree(caller));
        if (id != null) {
            CustomField.View chosen = fields.show(caller, id);
            form.suggestAll(chosen);
            chosen.options().forEach(option -> form.suggest("option_" + option.id(), option.label()));
            chosen.assignments()
                    .forEach(on -> form.suggest(
                            "on_" + on.categoryId(), on.required() ? "required" : on.visible() ? "visible" : "staff"));
            categories
                    .tree(caller)
                    .forEach(path -> form.suggest("on_" + path.leaf().getId(), null));
            model.addAttribute("chosen", chosen);
        }
        return "admin/fields";
    }

    @PostMapping({"", "/{id}"})
    String save(Caller caller, @PathVariable(required = false) @Nullable String id, Form form, Model model) {
        return form.attempt(
                () -> {
                    var input = inputFrom(caller, id, form);
                    CustomField.View saved = id == null ? fields.add(caller, input) : fields.change(caller, id, input);
                    return form.done("/admin/custom-fields/" + saved.id(), saved.label() + " is saved.");
                },
                () -> show(caller, id, form, model));
    }

    /** The form has a box for each present option, lines for new ones, and a choice for each node of the tree. */
    private CustomFieldAdmin.Input inputFrom(Caller caller, @Nullable String id, Form form) {
        var plain = form.as(CustomFieldAdmin.Input.class);
        Stream<CustomFieldAdmin.OptionInput> kept = (id == null
                        ? List.<CustomField.Option>of()
                        : fields.show(caller, id).options())
                .stream()
                        .filter(option -> !form.value("option_" + option.id()).isBlank())
                        .map(option ->
                                new CustomFieldAdmin.OptionInput(option.id(), form.value("option_" + option.id())));
        Stream<CustomFieldAdmin.OptionInput> added =
                form.list("new_options").stream().map(label -> new CustomFieldAdmin.OptionInput(null, label));
        List<CustomField.Assignment> assignments = categories.tree(caller).stream()
                .map(path -> path.leaf().getId())
                .filter(node -> !form.value("on_" + node).isEmpty())
                .map(node -> new CustomField.Assignment(
                        node, !form.has("on_" + node, "staff"), form.has("on_" + node, "required")))
                .toList();
        return new CustomFieldAdmin.Input(
                plain.recordType(),
                plain.fieldKey(),
                plain.label(),
                plain.type(),
                plain.decimalPlaces(),
                Stream.concat(kept, added).toList(),
                assignments,
                plain.onEveryTicket(),
                plain.sortOrder(),
                plain.archived());
    }
}
