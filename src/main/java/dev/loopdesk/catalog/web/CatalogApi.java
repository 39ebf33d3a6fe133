package dev.loopdesk.catalog.web;

import dev.loopdesk.catalog.Categories;
import dev.loopdesk.catalog.Category;
import dev.loopdesk.catalog.CustomField;
import dev.loopdesk.catalog.CustomFieldAdmin;
import dev.loopdesk.catalog.OfferedProjects;
import dev.loopdesk.catalog.Status;
import dev.loopdesk.catalog.Statuses;
import dev.loopdesk.catalog.Tags;
import dev.loopdesk.catalog.TicketTag;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
@Tag(name = "Catalog")
class CatalogApi {

    private final OfferedProjects projects;
    private final Statuses statuses;
    private final Categories categories;
    private final Tags tags;
    private final CustomFieldAdmin fields;

    CatalogApi(OfferedProjects projects, Statuses statuses, Categories categories, Tags tags, CustomFieldAdmin fields) {
        this.projects = projects;
        this.statuses = statuses;
        this.categories = categories;
        this.tags = tags;
        this.fields = fields;
    }

    @GetMapping("/projects")
    @Operation(summary = "List the projects that take tickets")
    Paged<OfferedProjects.Offer> listOfferedProjects(Paging paging) {
        return Paged.slice(projects.all(), paging);
    }

    @GetMapping("/statuses")
    @Operation(summary = "List the statuses, each with its state")
    Paged<Status.View> listStatuses(Paging paging) {
        return Paged.slice(statuses.all(), paging).map(Status::view);
    }

    @GetMapping("/categories")
    @Operation(summary = "List the categories a ticket can have")
    Paged<Category.View> listCategories(Paging paging) {
        return offeredBeneath(null, paging);
    }

    @GetMapping("/categories/{id}/types")
    @Operation(summary = "List a category's types")
    Paged<Category.View> listTypes(@PathVariable String id, Paging paging) {
        return offeredBeneath(
                categories
                        .findById(id)
                        .orElseThrow(() -> Refused.notFound("category"))
                        .getId(),
                paging);
    }

    @GetMapping("/categories/{id}/types/{typeId}/items")
    @Operation(summary = "List a type's items")
    Paged<Category.View> listItems(@PathVariable String id, @PathVariable String typeId, Paging paging) {
        return offeredBeneath(
                categories
                        .findById(typeId)
                        .filter(type -> id.equals(type.parentId()))
                        .orElseThrow(() -> Refused.notFound("type"))
                        .getId(),
                paging);
    }

    @GetMapping("/tags")
    @Operation(summary = "List the active tags that start with q (staff)")
    Paged<TicketTag.View> listTags(Caller caller, @RequestParam(defaultValue = "") String q, Paging paging) {
        return Paged.slice(tags.suggest(caller, q), paging);
    }

    @PostMapping("/tags")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Add a tag before its first use (staff)")
    TicketTag.View addTag(Caller caller, @RequestBody Tags.Input input) {
        return tags.add(caller, input);
    }

    @DeleteMapping({"/tags/{id}", "/admin/tags/{id}"})
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete a tag, and take it off every ticket (admins)")
    void deleteTag(Caller caller, @PathVariable String id) {
        tags.delete(caller, id);
    }

    @GetMapping("/custom-fields")
    @Operation(summary = "List the custom fields (staff)")
    Paged<CustomField.View> listCustomFields(Caller caller, Paging paging) {
        return Paged.slice(fields.list(caller), paging);
    }

    private Paged<Category.View> offeredBeneath(@Nullable String parentId, Paging paging) {
        return Paged.slice(
                        categories.all().stream()
                                .filter(node -> Objects.equals(node.parentId(), parentId))
                                .filter(node -> !node.isArchived())
                                .toList(),
                        paging)
                .map(Category::view);
    }
}
