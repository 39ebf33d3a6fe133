package dev.loopdesk.catalog.web;

import dev.loopdesk.catalog.State;
import dev.loopdesk.catalog.Status;
import dev.loopdesk.catalog.StatusAdmin;
import dev.loopdesk.catalog.Statuses;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.web.Form;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

@Controller
@RequestMapping("/admin/statuses")
class StatusPages {

    private static final String PAGE = "/admin/statuses";

    private final StatusAdmin admin;
    private final Statuses statuses;

    StatusPages(StatusAdmin admin, Statuses statuses) {
        this.admin = admin;
        this.statuses = statuses;
    }

    @GetMapping({"", "/{id}"})
    String show(Caller caller, @PathVariable(required = false) @Nullable String id, Form form, Model model) {
        model.addAttribute("statuses", statuses.all().stream().map(Status::view).toList());
        if (id != null) {
            Status.View chosen = admin.show(caller, id);
            form.suggestAll(chosen);
            model.addAttribute("chosen", chosen);
        }
        form.prefill("state", State.OPEN);
        form.prefill("color", "#0d9488");
        return "admin/statuses";
    }

    @PostMapping({"", "/{id}"})
    String save(Caller caller, @PathVariable(required = false) @Nullable String id, Form form, Model model) {
        return form.attempt(
                () -> {
                    var input = form.as(StatusAdmin.Input.class);
                    return form.done(
                            PAGE,
                            (id == null ? admin.add(caller, input) : admin.change(caller, id, input)).name()
                                    + " is saved.");
                },
                () -> show(caller, id, form, model));
    }

    @PostMapping("/{id}/delete")
    String delete(Caller caller, @PathVariable String id, Form form, Model model) {
        return form.attempt(
                () -> form.done(PAGE, admin.delete(caller, id).name() + " is deleted."),
                () -> show(caller, id, form, model));
    }
}
