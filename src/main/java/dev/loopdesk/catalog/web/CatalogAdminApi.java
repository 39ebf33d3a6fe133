package dev.loopdesk.catalog.web;

import dev.loopdesk.catalog.Category;
import dev.loopdesk.catalog.CategoryAdmin;
import dev.loopdesk.catalog.CustomField;
import dev.loopdesk.catalog.CustomFieldAdmin;
import dev.loopdesk.catalog.Status;
import dev.loopdesk.catalog.StatusAdmin;
import dev.loopdesk.catalog.Tags;
import dev.loopdesk.catalog.TicketTag;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/admin")
@Tag(name = "Catalog")
class CatalogAdminApi {

    private final CategoryAdmin categories;
    private final StatusAdmin statuses;
    private final Tags tags;
    private final CustomFieldAdmin fields;

    CatalogAdminApi(CategoryAdmin categories, StatusAdmin statuses, Tags tags, CustomFieldAdmin fields) {
        this.categories = categories;
        this.statuses = statuses;
        this.tags = tags;
        this.fields = fields;
    }

    @GetMapping("/categories")
    @Operation(summary = "List the whole tree, archived nodes too")
    Paged<Category.View> listAllCategories(Caller caller, Paging paging) {
        return Paged.slice(categories.tree(caller), paging)
                .map(path -> path.leaf().view());
    }

    @PostMapping("/categories")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Add a category")
    Category.View addCategory(Caller caller, @RequestBody CategoryAdmin.Input input) {
        return categories.add(caller, null, input);
    }

    @PostMapping({"/categories/{id}/types", "/types/{id}/items"})
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Add a type to a category, or an item to a type")
    Category.View addBeneath(Caller caller, @PathVariable String id, @RequestBody CategoryAdmin.Input input) {
        return categories.add(caller, id, input);
    }

    @PatchMapping({"/categories/{id}", "/types/{id}", "/items/{id}"})
    @Operation(summary = "Rename, reorder or archive a category, type or item")
    Category.View changeCategory(Caller caller, @PathVariable String id, @RequestBody CategoryAdmin.Input input) {
        return categories.change(caller, id, input);
    }

    @DeleteMapping({"/categories/{id}", "/types/{id}", "/items/{id}"})
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete a category, type or item that no ticket has")
    void deleteCategory(Caller caller, @PathVariable String id) {
        categories.delete(caller, id);
    }

    @PostMapping("/statuses")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Add a status")
    Status.View addStatus(Caller caller, @RequestBody StatusAdmin.Input input) {
        return statuses.add(caller, input);
    }

    @PatchMapping("/statuses/{id}")
    @Operation(summary = "Change a status")
    Status.View changeStatus(Caller caller, @PathVariable String id, @RequestBody StatusAdmin.Input input) {
        return statuses.change(caller, id, input);
    }

    @DeleteMapping("/statuses/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete a custom status that no ticket has")
    void deleteStatus(Caller caller, @PathVariable String id) {
        statuses.delete(caller, id);
    }

    @GetMapping("/tags")
    @Operation(summary = "List all tags")
    Paged<TicketTag.View> listAllTags(Caller caller, Paging paging) {
        return Paged.slice(tags.all(caller), paging);
    }

    @PatchMapping("/tags/{id}")
    @Operation(summary = "Colour, deactivate or restore a tag")
    TicketTag.View changeTag(Caller caller, @PathVariable String id, @RequestBody Tags.Change change) {
        return tags.change(caller, id, change);
    }

    @PostMapping("/custom-fields")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Add a custom field")
    CustomField.View addCustomField(Caller caller, @RequestBody CustomFieldAdmin.Input input) {
        return fields.add(caller, input);
    }

    @PatchMapping("/custom-fields/{id}")
    @Operation(summary = "Change, assign or archive a custom field")
    CustomField.View changeCustomField(
            Caller caller, @PathVariable String id, @RequestBody CustomFieldAdmin.Input input) {
        return fields.change(caller, id, input);
    }
}
