package dev.loopdesk.external.web;

import dev.loopdesk.catalog.Projects;
import dev.loopdesk.external.ProjectKey;
import dev.loopdesk.external.ProjectKeys;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.LocalizedInput;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import dev.loopdesk.platform.web.Form;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.stream.Stream;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.annotation.ResponseStatus;

@Controller
@Tag(name = "Project keys")
class ProjectKeyRoutes {

    private static final String PAGE = "/admin/projects/{id}/keys";
    private static final String API = "/api/v1" + PAGE;

    private final ProjectKeys keys;
    private final Projects projects;

    ProjectKeyRoutes(ProjectKeys keys, Projects projects) {
        this.keys = keys;
        this.projects = projects;
    }

    @GetMapping(API)
    @ResponseBody
    @Operation(summary = "List a project's keys")
    Paged<ProjectKey.View> listProjectKeys(Caller caller, @PathVariable String id, Paging paging) {
        return Paged.slice(keys.list(caller, id), paging);
    }

    @PostMapping(API)
    @ResponseBody
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Make a key and secret for the Project API")
    ProjectKey.View addProjectKey(Caller caller, @PathVariable String id, @RequestBody ProjectKeys.Input input) {
        return keys.add(caller, id, input);
    }

    @DeleteMapping(API + "/{keyId}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Revoke a project's key")
    void revokeProjectKey(Caller caller, @PathVariable String id, @PathVariable String keyId) {
        keys.revoke(caller, id, keyId);
    }

    @GetMapping(PAGE)
    String list(Caller caller, @PathVariable String id, Form form, Model model) {
        model.addAttribute("project", projects.forAdmin(caller, id));
        model.addAttribute("keys", keys.list(caller, id));
        return "admin/projectKeys";
    }

    /** Renders the page directly, since a redirect would have to store the secret in the session. */
    @PostMapping(PAGE)
    String add(Caller caller, @PathVariable String id, Form form, Model model) {
        return form.attempt(
                () -> {
                    if (!form.value("expires_at").isBlank()) {
                        form.put(
                                "expires_at",
                                LocalizedInput.date("expires_at", form.value("expires_at"))
                                        .toString());
                    }
                    model.addAttribute("made", keys.add(caller, id, form.as(ProjectKeys.Input.class)));
                    Stream.of("name", "expires_at", "allowed_ips[]").forEach(field -> form.put(field, null));
                    return list(caller, id, form, model);
                },
                () -> list(caller, id, form, model));
    }

    @PostMapping(PAGE + "/{keyId}/delete")
    String revoke(Caller caller, @PathVariable String id, @PathVariable String keyId, Form form) {
        keys.revoke(caller, id, keyId);
        return form.done(PAGE.replace("{id}", id), "Key revoked.");
    }
}
