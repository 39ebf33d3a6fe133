package dev.loopdesk.imports.web;

import dev.loopdesk.imports.ImportPreview;
import dev.loopdesk.imports.ImportRun;
import dev.loopdesk.imports.Imports;
import dev.loopdesk.imports.NewImports;
import dev.loopdesk.imports.Plan;
import dev.loopdesk.imports.PlanChange;
import dev.loopdesk.imports.RowProblems;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;

@RestController
@RequestMapping("/api/v1/admin/imports")
@Tag(name = "Imports")
class ImportsApi {

    private final Imports imports;
    private final NewImports newImports;
    private final ImportPreview preview;

    ImportsApi(Imports imports, NewImports newImports, ImportPreview preview) {
        this.newImports = newImports;
        this.preview = preview;
        this.imports = imports;
    }

    @GetMapping
    @Operation(summary = "List the imports of the last 7 days")
    Paged<ImportRun.View> listImports(Caller caller, Paging paging) {
        return Paged.slice(imports.list(caller), paging);
    }

    @PostMapping(consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Upload an export, and get the mapping that its headers suggest")
    ImportRun.View uploadImport(
            Caller caller,
            @RequestPart MultipartFile file,
            @RequestParam(defaultValue = "tickets") Plan.Kind kind,
            @RequestParam(required = false) @Nullable String encoding,
            @RequestParam(name = "header_row", required = false) @Nullable Long headerRow) {
        return newImports.upload(caller, kind, file, encoding, headerRow);
    }

    @PostMapping("/connect")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Begin to fetch the tickets of a running Zendesk, Freshdesk or Zammad")
    ImportRun.View connectImport(Caller caller, @RequestBody NewImports.Connection connection) {
        return imports.show(caller, newImports.connect(caller, connection).id());
    }

    @PostMapping("/{id}/resume")
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(summary = "Go on fetching where it stopped")
    ImportRun.View resumeImport(Caller caller, @PathVariable String id, @RequestBody NewImports.Key key) {
        return imports.show(caller, newImports.resume(caller, id, key).id());
    }

    @PatchMapping("/{id}")
    @Operation(summary = "Change the mapping, and start nothing")
    ImportRun.View changeImport(Caller caller, @PathVariable String id, @RequestBody PlanChange change) {
        return imports.change(caller, id, change);
    }

    @GetMapping("/{id}/values")
    @Operation(summary = "List the source's statuses, agents and other values, with what each becomes")
    Paged<ImportPreview.Value> listImportValues(Caller caller, @PathVariable String id, Paging paging) {
        return Paged.slice(preview.values(caller, id), paging);
    }

    @GetMapping("/{id}/preview")
    @Operation(summary = "Show a few tickets as they would be imported")
    Paged<ImportPreview.Sample> previewImport(Caller caller, @PathVariable String id, Paging paging) {
        return Paged.slice(preview.samples(caller, id), paging);
    }

    @PostMapping("/{id}/undo")
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(summary = "Remove what it added, unless someone has worked on that")
    ImportRun.View undoImport(Caller caller, @PathVariable String id) {
        return imports.show(caller, imports.undo(caller, id).id());
    }

    @GetMapping("/{id}")
    @Operation(summary = "Get a file's mapping and progress")
    ImportRun.View getImport(Caller caller, @PathVariable String id) {
        return imports.show(caller, id);
    }

    @PostMapping("/{id}/start")
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(summary = "Start a dry run or the import")
    ImportRun.View startImport(Caller caller, @PathVariable String id, @RequestBody PlanChange start) {
        return imports.show(caller, imports.start(caller, id, start).id());
    }

    @GetMapping("/{id}/problems")
    @Operation(summary = "List the first 10,000 refused rows and warnings")
    Paged<RowProblems.Entry> listImportProblems(Caller caller, @PathVariable String id, Paging paging) {
        return Paged.slice(imports.problems(caller, id), paging);
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Stop, and delete the file; what was imported stays")
    void deleteImport(Caller caller, @PathVariable String id) {
        imports.delete(caller, id);
    }
}
