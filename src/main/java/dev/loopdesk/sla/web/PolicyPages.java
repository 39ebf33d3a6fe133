package dev.loopdesk.sla.web;

import dev.loopdesk.catalog.Categories;
import dev.loopdesk.catalog.Projects;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.settings.SettingsStore;
import dev.loopdesk.platform.web.Form;
import dev.loopdesk.sla.Calendars;
import dev.loopdesk.sla.SlaPolicies;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

@Controller
@RequestMapping("/admin/sla-policies")
class PolicyPages {

    private static final String PAGE = "/admin/sla-policies";

    private final SlaPolicies policies;
    private final Calendars calendars;
    private final Projects projects;
    private final Categories categories;
    private final SettingsStore settings;

    PolicyPages(
            SlaPolicies policies,
            Calendars calendars,
            Projects projects,
            Categories categories,
            SettingsStore settings) {
        this.settings = settings;
        this.policies = policies;
        this.calendars = calendars;
        this.projects = projects;
        this.categories = categories;
    }

    @GetMapping({"", "/{id}"})
    String show(Caller caller, @PathVariable(required = false) @Nullable String id, Form form, Model model) {
        model.addAttribute("policies", policies.list(caller));
        model.addAttribute("calendars", calendars.list(caller));
        model.addAttribute("projects", projects.all());
        model.addAttribute("tree", categories.tree());
        model.addAttribute("slaEnabled", settings.current().slaEnabled());
        if (id != null) {
            form.suggestAll(policies.show(caller, id));
            model.addAttribute("chosenId", id);
        } else {
            form.prefill("response_minutes", 240);
            form.prefill("resolution_minutes", 1440);
        }
        return "admin/policies";
    }

    @PostMapping({"", "/{id}"})
    String save(Caller caller, @PathVariable(required = false) @Nullable String id, Form form, Model model) {
        return form.attempt(
                () -> {
                    TargetTimes.read(form, "response");
                    TargetTimes.read(form, "resolution");
                    var input = form.as(SlaPolicies.Input.class);
                    return form.done(
                            PAGE,
                            (id == null ? policies.add(caller, input) : policies.change(caller, id, input)).name()
                                    + " is saved.");
                },
                () -> show(caller, id, form, model));
    }

    @PostMapping("/{id}/delete")
    String delete(Caller caller, @PathVariable String id, Form form) {
        return form.done(PAGE, policies.delete(caller, id).name() + " is deleted.");
    }
}
