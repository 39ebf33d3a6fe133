package dev.loopdesk.catalog.web;

import dev.loopdesk.catalog.ProjectAdmin;
import dev.loopdesk.catalog.ProjectForges;
import dev.loopdesk.catalog.ProjectInput;
import dev.loopdesk.catalog.ProjectView;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.web.Form;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

@Controller
@RequestMapping("/admin/projects")
class ProjectPages {

    private final ProjectAdmin projects;
    private final Site site;

    ProjectPages(ProjectAdmin projects, Site site) {
        this.projects = projects;
        this.site = site;
    }

    @GetMapping
    String list(Caller caller, Form form, Model model) {
        model.addAttribute("projects", projects.list(caller, form.value("search"), null));
        return "admin/projects";
    }

    @GetMapping("/new")
    String newProject(Form form) {
        return "admin/newProject";
    }

    @PostMapping("/new")
    String add(Caller caller, Form form) {
        return form.attempt(
                () -> saved(projects.add(caller, form.as(ProjectInput.class)), "Project added", form),
                () -> newProject(form));
    }

    @GetMapping("/{id}")
    String show(Caller caller, @PathVariable String id, Form form, Model model) {
        ProjectView project = projects.show(caller, id);
        form.suggestAll(project);
        form.prefill("forge.register_webhook", true);
        ProjectForges.View forge = project.forge();
        if (forge != null) {
            form.suggest("forge.kind", forge.kind());
            form.suggest("forge.base_url", forge.baseUrl());
            form.suggest("forge.owner", forge.owner());
            form.suggest("forge.repo", forge.repo());
        } else {
            Stream.of("kind", "base_url", "owner", "repo").forEach(part -> form.suggest("forge." + part, null));
        }
        model.addAttribute("project", project);
        model.addAttribute("siteUrl", site.url(""));
        model.addAttribute("webhookSecret", projects.webhookSecret(caller, id).orElse(""));
        return "admin/project";
    }

    @PostMapping("/{id}")
    String save(Caller caller, @PathVariable String id, Form form, Model model) {
        return form.attempt(
                () -> saved(projects.change(caller, id, form.as(ProjectInput.class)), "Project saved", form),
                () -> show(caller, id, form, model));
    }

    private static String saved(ProjectView project, String done, Form form) {
        return Optional.ofNullable(project.forge())
                        .map(ProjectForges.View::lastTest)
                        .filter(test -> !test.ok())
                        .isPresent()
                ? form.warn(pageOf(project.id()), done + ", but its connection test fails.")
                : form.done(pageOf(project.id()), done + ".");
    }

    @PostMapping("/{id}/test")
    String testConnection(Caller caller, @PathVariable String id, Form form) {
        return projects.testConnection(caller, id).ok()
                ? form.done(pageOf(id), "The connection works.")
                : form.warn(pageOf(id), "The connection does not work.");
    }

    @PostMapping("/{id}/disconnect")
    String disconnect(Caller caller, @PathVariable String id, Form form) {
        return form.done(
                pageOf(projects.change(caller, id, ProjectInput.withoutForge()).id()), "Repository disconnected.");
    }

    private static String pageOf(String id) {
        return "/admin/projects/" + id;
    }
}
