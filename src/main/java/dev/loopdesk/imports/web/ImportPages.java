package dev.loopdesk.imports.web;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.catalog.Projects;
import dev.loopdesk.imports.ImportRun;
import dev.loopdesk.imports.Imports;
import dev.loopdesk.imports.Plan;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import dev.loopdesk.platform.web.Form;
import dev.loopdesk.platform.web.ViewerZone;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.multipart.MultipartFile;

@Controller
@RequestMapping(ImportPages.PATH)
class ImportPages {

    static final String PATH = "/admin/imports";

    record Choice(Plan.@Nullable Kind kind) {}

    private final Imports imports;
    private final Projects projects;

    ImportPages(Imports imports, Projects projects) {
        this.imports = imports;
        this.projects = projects;
    }

    @GetMapping
    String list(Caller caller, Form form, Model model) {
        model.addAttribute("runs", imports.list(caller));
        return "admin/imports";
    }

    @PostMapping
    String upload(Caller caller, Form form, Model model) {
        return form.attempt(
                () -> {
                    MultipartFile file = form.files("file").stream()
                            .findFirst()
                            .orElseThrow(() -> Refused.invalid("file", "Choose a file."));
                    return "redirect:" + PATH + "/"
                            + imports.upload(
                                            caller,
                                            requireNonNullElse(
                                                    form.as(Choice.class).kind(), Plan.Kind.TICKETS),
                                            file,
                                            form.value("encoding"))
                                    .id();
                },
                () -> list(caller, form, model));
    }

    @GetMapping("/{id}")
    String show(
            Caller caller, @PathVariable String id, Paging paging, Form form, Model model, HttpServletRequest request) {
        ImportRun.View run = imports.show(caller, id);
        form.prefill(
                "timezone",
                run.stage() == ImportRun.Stage.UPLOADED ? ViewerZone.of(request).getId() : null);
        form.prefillAll(run.plan());
        run.plan().columns().forEach((field, header) -> form.prefill("columns." + field, header));
        model.addAttribute("run", run);
        model.addAttribute("projects", projects.all());
        model.addAttribute("problems", Paged.slice(imports.problems(caller, id), paging));
        return "admin/importRun";
    }

    @PostMapping("/{id}")
    String start(
            Caller caller, @PathVariable String id, Paging paging, Form form, Model model, HttpServletRequest request) {
        return form.attempt(
                () -> "redirect:" + PATH + "/"
                        + imports.start(caller, id, form.as(Imports.Start.class))
                                .id(),
                () -> show(caller, id, paging, form, model, request));
    }

    @PostMapping("/{id}/delete")
    String delete(Caller caller, @PathVariable String id, Form form) {
        imports.delete(caller, id);
        return form.done(PATH, "The file is deleted. What was imported stays.");
    }
}
