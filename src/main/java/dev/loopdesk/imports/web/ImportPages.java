package dev.loopdesk.imports.web;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.catalog.Projects;
import dev.loopdesk.imports.ImportPreview;
import dev.loopdesk.imports.ImportRun;
import dev.loopdesk.imports.Imports;
import dev.loopdesk.imports.NewImports;
import dev.loopdesk.imports.Plan;
import dev.loopdesk.imports.PlanChange;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import dev.loopdesk.platform.web.Form;
import dev.loopdesk.platform.web.ViewerZone;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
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
    private final NewImports newImports;
    private final ImportPreview preview;
    private final Projects projects;

    ImportPages(Imports imports, NewImports newImports, ImportPreview preview, Projects projects) {
        this.imports = imports;
        this.newImports = newImports;
        this.preview = preview;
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
                    Plan.Kind kind = requireNonNullElse(form.as(Choice.class).kind(), Plan.Kind.TICKETS);
                    return pageOf(newImports
                            .upload(caller, kind, file, form.value("encoding"), null)
                            .id());
                },
                () -> list(caller, form, model));
    }

    @PostMapping("/connect")
    String connect(Caller caller, Form form, Model model) {
        return form.attempt(
                () -> pageOf(newImports
                        .connect(caller, form.as(NewImports.Connection.class))
                        .id()),
                () -> list(caller, form, model));
    }

    @GetMapping("/{id}")
    String show(
            Caller caller, @PathVariable String id, Paging paging, Form form, Model model, HttpServletRequest request) {
        ImportRun.View run = imports.show(caller, id);
        boolean isIdle = !run.stage().isRunning();
        List<ImportPreview.Value> values = isIdle ? preview.values(caller, id) : List.of();
        boolean namesNoZone = run.stage() == ImportRun.Stage.UPLOADED
                && run.layout().timezone() == null
                && run.plan().timezone().equals("UTC");
        form.prefill("timezone", namesNoZone ? ViewerZone.of(request).getId() : null);
        form.prefillAll(run.plan());
        form.prefill("header_row", run.layout().headerRow());
        form.prefill("encoding", run.layout().encoding());
        run.plan().columns().forEach((field, header) -> form.prefill("columns." + field, header));
        values.forEach(value -> form.prefill(MappingForm.nameOf(value), value.target()));
        model.addAttribute("run", run);
        model.addAttribute("projects", projects.all());
        model.addAttribute("values", values);
        model.addAttribute("targets", preview.targets(caller, id));
        model.addAttribute("samples", isIdle ? preview.samples(caller, id) : List.of());
        model.addAttribute("problems", Paged.slice(imports.problems(caller, id), paging));
        return "admin/importRun";
    }

    /** Without {@code dry_run}, it only saves the mapping. */
    @PostMapping("/{id}")
    String start(
            Caller caller, @PathVariable String id, Paging paging, Form form, Model model, HttpServletRequest request) {
        return form.attempt(
                () -> {
                    PlanChange change = MappingForm.read(form, preview.values(caller, id));
                    return change.dryRun() == null
                            ? pageOf(imports.change(caller, id, change).id()) + "#preview"
                            : pageOf(imports.start(caller, id, change).id());
                },
                () -> show(caller, id, paging, form, model, request));
    }

    @PostMapping("/{id}/resume")
    String resume(
            Caller caller, @PathVariable String id, Paging paging, Form form, Model model, HttpServletRequest request) {
        return form.attempt(
                () -> pageOf(newImports
                        .resume(caller, id, form.as(NewImports.Key.class))
                        .id()),
                () -> show(caller, id, paging, form, model, request));
    }

    @PostMapping("/{id}/undo")
    String undo(
            Caller caller, @PathVariable String id, Paging paging, Form form, Model model, HttpServletRequest request) {
        return form.attempt(
                () -> pageOf(imports.undo(caller, id).id()), () -> show(caller, id, paging, form, model, request));
    }

    @PostMapping("/{id}/delete")
    String delete(Caller caller, @PathVariable String id, Form form) {
        imports.delete(caller, id);
        return form.done(PATH, "It is deleted. What was imported stays.");
    }

    private static String pageOf(String id) {
        return "redirect:" + PATH + "/" + id;
    }
}
