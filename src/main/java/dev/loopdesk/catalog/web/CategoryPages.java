package dev.loopdesk.catalog.web;

import dev.loopdesk.catalog.CategoryAdmin;
import dev.loopdesk.catalog.CategoryGroups;
import dev.loopdesk.catalog.Classification;
import dev.loopdesk.catalog.CustomField;
import dev.loopdesk.catalog.CustomFieldAdmin;
import dev.loopdesk.catalog.CustomFields;
import dev.loopdesk.catalog.NamesInUse;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.web.Form;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** The tree, with a form for a new category or for the chosen node. */
@Controller
@RequestMapping("/admin/categories")
class CategoryPages {

    private static final String PAGE = "/admin/categories";

    private final CategoryAdmin categories;
    private final CustomFields fields;
    private final NamesInUse namesInUse;
    private final CustomFieldAdmin fieldAdmin;
    private final CategoryGroups groups;

    CategoryPages(
            CategoryAdmin categories,
            CustomFields fields,
            NamesInUse namesInUse,
            CustomFieldAdmin fieldAdmin,
            CategoryGroups groups) {
        this.fieldAdmin = fieldAdmin;
        this.groups = groups;
        this.categories = categories;
        this.fields = fields;
        this.namesInUse = namesInUse;
    }

    @GetMapping({"", "/{id}"})
    String show(Caller caller, @PathVariable(required = false) @Nullable String id, Form form, Model model) {
        model.addAttribute("tree", categories.tree(caller));
        model.addAttribute("fields", fields.of(CustomField.Holder.TICKET));
        if (id != null) {
            Classification chosen = categories.show(caller, id);
            form.suggest("name", chosen.leaf().name());
            form.suggest("sort_order", chosen.leaf().view().sortOrder());
            form.suggest("archived", chosen.leaf().isArchived());
            model.addAttribute("chosen", chosen);
            model.addAttribute("groups", groups.at(chosen));
        }
        return "admin/categories";
    }

    @PostMapping({"", "/{id}"})
    String save(Caller caller, @PathVariable(required = false) @Nullable String id, Form form, Model model) {
        return form.attempt(
                () -> {
                    var input = form.as(CategoryAdmin.Input.class);
                    String before =
                            id == null ? "" : categories.show(caller, id).leaf().name();
                    String name = (id == null
                                    ? categories.add(caller, null, input)
                                    : categories.change(caller, id, input))
                            .name();
                    List<String> users = id == null || name.equals(before) ? List.of() : namesInUse.usersOf(before);
                    return users.isEmpty()
                            ? form.done(PAGE, name + " is saved.")
                            : form.warn(
                                    PAGE,
                                    "%s is saved. The %s still names '%s', and will not match until you change it."
                                            .formatted(name, String.join(" and the ", users), before));
                },
                () -> show(caller, id, form, model));
    }

    @PostMapping("/{id}/children")
    String addBeneath(Caller caller, @PathVariable String id, Form form, Model model) {
        return form.attempt(
                () -> form.done(
                        PAGE + "/" + id,
                        categories
                                        .add(caller, id, new CategoryAdmin.Input(form.value("child"), null, null))
                                        .name() + " is added."),
                () -> show(caller, id, form, model));
    }

    @PostMapping("/{id}/groups/{groupId}")
    String setGroup(Caller caller, @PathVariable String id, @PathVariable String groupId, Form form, Model model) {
        return form.attempt(
                () -> {
                    groups.set(caller, categories.show(caller, id), groupId, form.has("named", "true"));
                    return form.done(PAGE + "/" + id, "The group's scope is saved.");
                },
                () -> show(caller, id, form, model));
    }

    @PostMapping("/{id}/fields/{fieldId}")
    String placeField(Caller caller, @PathVariable String id, @PathVariable String fieldId, Form form, Model model) {
        return form.attempt(
                () -> form.done(
                        PAGE + "/" + id,
                        fieldAdmin
                                        .place(caller, fieldId, id, form.as(CustomFieldAdmin.Placing.class))
                                        .label() + " is saved."),
                () -> show(caller, id, form, model));
    }

    @PostMapping("/{id}/delete")
    String delete(Caller caller, @PathVariable String id, Form form, Model model) {
        return form.attempt(
                () -> form.done(PAGE, categories.delete(caller, id).name() + " is deleted."),
                () -> show(caller, id, form, model));
    }
}
