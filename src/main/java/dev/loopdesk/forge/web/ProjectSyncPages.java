package dev.loopdesk.forge.web;

import dev.loopdesk.catalog.ProjectAdmin;
import dev.loopdesk.forge.ForgeHealth;
import dev.loopdesk.forge.connection.WebhookSetup;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.web.Form;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

@Controller
@RequestMapping("/admin/projects/{id}")
class ProjectSyncPages {

    private final ProjectAdmin projects;
    private final ForgeHealth health;
    private final WebhookSetup webhooks;

    ProjectSyncPages(ProjectAdmin projects, ForgeHealth health, WebhookSetup webhooks) {
        this.projects = projects;
        this.health = health;
        this.webhooks = webhooks;
    }

    @GetMapping("/health")
    String show(Caller caller, @PathVariable String id, Model model) {
        model.addAttribute("health", health.show(caller, id));
        model.addAttribute("project", projects.show(caller, id));
        return "admin/health";
    }

    @PostMapping("/sync")
    String syncNow(Caller caller, @PathVariable String id, Form form) {
        boolean worked = health.syncNow(caller, id).pollProblem() == null;
        return worked ? form.done(healthPage(id), "The repository has been read.") : "redirect:" + healthPage(id);
    }

    @PostMapping("/retry")
    String retryStopped(Caller caller, @PathVariable String id, Form form) {
        health.retryStopped(caller, id);
        return form.done(healthPage(id), "Trying again.");
    }

    @PostMapping("/webhook")
    String register(Caller caller, @PathVariable String id, Form form) {
        return report(form, id, webhooks.register(caller, id));
    }

    @PostMapping("/webhook/rotate")
    String rotate(Caller caller, @PathVariable String id, Form form) {
        return report(form, id, webhooks.rotateSecret(caller, id));
    }

    private static String report(Form form, String id, WebhookSetup.Result result) {
        String page = "/admin/projects/" + id;
        return result.registered() ? form.done(page, result.detail()) : form.warn(page, result.detail());
    }

    private static String healthPage(String id) {
        return "/admin/projects/" + id + "/health";
    }
}
