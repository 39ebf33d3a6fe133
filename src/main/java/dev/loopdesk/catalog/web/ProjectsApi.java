package dev.loopdesk.catalog.web;

import dev.loopdesk.catalog.ProjectAdmin;
import dev.loopdesk.catalog.ProjectForges;
import dev.loopdesk.catalog.ProjectInput;
import dev.loopdesk.catalog.ProjectView;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/admin/projects")
@Tag(name = "Projects")
class ProjectsApi {

    private final ProjectAdmin projects;

    ProjectsApi(ProjectAdmin projects) {
        this.projects = projects;
    }

    @GetMapping
    @Operation(summary = "List projects")
    Paged<ProjectView> listProjects(
            Caller caller,
            @RequestParam(defaultValue = "") String search,
            @RequestParam(required = false) @Nullable Boolean active,
            Paging paging) {
        return Paged.slice(projects.list(caller, search, active), paging);
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Add a project")
    ProjectView addProject(Caller caller, @RequestBody ProjectInput input) {
        return projects.add(caller, input);
    }

    @GetMapping("/{id}")
    @Operation(summary = "Read a project")
    ProjectView getProject(Caller caller, @PathVariable String id) {
        return projects.show(caller, id);
    }

    @PatchMapping("/{id}")
    @Operation(summary = "Change a project or its repository")
    ProjectView changeProject(Caller caller, @PathVariable String id, @RequestBody ProjectInput input) {
        return projects.change(caller, id, input);
    }

    @PostMapping("/{id}/forge/test")
    @Operation(summary = "Test the connection to the repository")
    ProjectForges.Test testConnection(Caller caller, @PathVariable String id) {
        return projects.testConnection(caller, id);
    }
}
