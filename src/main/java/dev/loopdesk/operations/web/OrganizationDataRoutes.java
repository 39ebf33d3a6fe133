package dev.loopdesk.operations.web;

import dev.loopdesk.identity.OrganizationAdmin;
import dev.loopdesk.operations.OrganizationDeletion;
import dev.loopdesk.operations.OrganizationExport;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.web.Form;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.sql.SQLException;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.annotation.ResponseStatus;

@Controller
@Tag(name = "Organizations")
class OrganizationDataRoutes {

    private static final String PAGE = "/admin/organizations";
    private static final String ZIP = "application/zip";

    private final OrganizationExport export;
    private final OrganizationDeletion deletion;
    private final OrganizationAdmin organizations;

    OrganizationDataRoutes(OrganizationExport export, OrganizationDeletion deletion, OrganizationAdmin organizations) {
        this.export = export;
        this.deletion = deletion;
        this.organizations = organizations;
    }

    @GetMapping({"/api/v1/admin/export", "/admin/export"})
    @Operation(summary = "Download all of one's own organization as a zip, without secrets")
    @ApiResponse(
            responseCode = "200",
            description = "The zip",
            content = @Content(mediaType = ZIP, schema = @Schema(type = "string", format = "binary")))
    @ResponseBody
    void exportOwnOrganization(Caller caller, HttpServletResponse response) throws IOException, SQLException {
        exportOrganization(caller, Organization.currentId(), response);
    }

    @GetMapping({"/api/v1" + PAGE + "/{id}/export", PAGE + "/{id}/export"})
    @Operation(summary = "Download all of an organization as a zip, without secrets")
    @ApiResponse(
            responseCode = "200",
            description = "The zip",
            content = @Content(mediaType = ZIP, schema = @Schema(type = "string", format = "binary")))
    @ResponseBody
    void exportOrganization(Caller caller, @PathVariable String id, HttpServletResponse response)
            throws IOException, SQLException {
        Organization organization = export.permit(caller, id);
        response.setContentType(ZIP);
        response.setHeader(
                HttpHeaders.CONTENT_DISPOSITION,
                ContentDisposition.attachment()
                        .filename("loopdesk-" + organization.slug() + ".zip")
                        .build()
                        .toString());
        export.write(organization, response.getOutputStream());
    }

    @DeleteMapping("/api/v1" + PAGE + "/{id}")
    @ResponseBody
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete an organization with all its data, for good")
    void deleteOrganization(Caller caller, @PathVariable String id) {
        deletion.delete(caller, id);
    }

    @PostMapping(PAGE + "/{id}/delete")
    String delete(Caller caller, @PathVariable String id, Form form) {
        String slug = organizations.show(caller, id).slug();
        return Text.line(form.value("confirmation")).equalsIgnoreCase(slug)
                ? form.done(PAGE, deletion.delete(caller, id).name() + " is deleted.")
                : form.warn(PAGE + "/" + id, "Nothing was deleted. Type its slug, %s, to confirm.".formatted(slug));
    }
}
