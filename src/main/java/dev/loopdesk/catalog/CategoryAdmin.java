package dev.loopdesk.catalog;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.audit.Audited;
import dev.loopdesk.platform.database.RowDeletion;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
@Transactional
public class CategoryAdmin {

    /** In a change, fields left out stay as they are. */
    @Schema(name = "CategoryInput")
    public record Input(
            @Nullable String name,
            @Nullable Integer sortOrder,
            @Nullable Boolean archived) {}

    /** A category's name becomes an issue's label, and GitHub's labels hold no more. */
    private static final int LONGEST_NAME = 50;

    private final Categories categories;
    private final RowDeletion deletion;
    private final ApplicationEventPublisher events;
    private final CategoryStore store;

    CategoryAdmin(Categories categories, RowDeletion deletion, ApplicationEventPublisher events, CategoryStore store) {
        this.categories = categories;
        this.deletion = deletion;
        this.events = events;
        this.store = store;
    }

    /** Published when a node is gone, and with it the group scopes that named it. */
    public record Deleted() {}

    public List<Classification> tree(Caller caller) {
        caller.require(Role.ADMIN);
        return categories.tree();
    }

    public Classification show(Caller caller, String id) {
        return categories.pathTo(find(caller, id));
    }

    /** Without a parent, it is a category. */
    @Audited("category.added")
    public Category.View add(Caller caller, @Nullable String parentId, Input input) {
        caller.require(Role.ADMIN);
        Category parent = parentId == null ? null : find(caller, parentId);
        if (parent != null && parent.level() == Category.Level.ITEM) {
            throw Refused.invalid("name", "Nothing can go beneath an item.");
        }
        String name = freeName(input.name(), parentId, "");
        int sortOrder = requireNonNullElse(input.sortOrder(), 0);
        var category = new Category(name, parent, sortOrder);
        category.change(name, sortOrder, Boolean.TRUE.equals(input.archived()));
        return store.save(category).view();
    }

    @Audited("category.changed")
    public Category.View change(Caller caller, String id, Input input) {
        Category category = find(caller, id);
        Category.View before = category.view();
        category.change(
                freeName(requireNonNullElse(input.name(), before.name()), before.parentId(), id),
                requireNonNullElse(input.sortOrder(), before.sortOrder()),
                requireNonNullElse(input.archived(), before.archived()));
        return category.view();
    }

    /** Also deletes the types and items beneath it. */
    @Audited("category.deleted")
    public Category.View delete(Caller caller, String id) {
        Category category = find(caller, id);
        deletion.unlessInUse(category, "Tickets are filed under %s. Archive it instead.".formatted(category.name()));
        events.publishEvent(new Deleted());
        return category.view();
    }

    private Category find(Caller caller, String id) {
        caller.require(Role.ADMIN);
        return store.findById(id).orElseThrow(() -> Refused.notFound("category, type or item"));
    }

    private String freeName(@Nullable String typed, @Nullable String parentId, String ownId) {
        var check = new FieldCheck();
        String name = check.line("name", typed, LONGEST_NAME);
        check.done();
        if (store.findByParentId(parentId).stream()
                .anyMatch(other ->
                        other.name().equalsIgnoreCase(name) && !other.getId().equals(ownId))) {
            throw Refused.taken("name", "There is already one with this name here.");
        }
        return name;
    }
}
