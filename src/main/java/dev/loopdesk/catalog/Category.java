package dev.loopdesk.catalog;

import dev.loopdesk.platform.Keyword;
import dev.loopdesk.platform.database.ConfigurationEntity;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import org.jspecify.annotations.Nullable;

/** A node of the classification tree: a category, a type within one, or an item within that. */
@Entity
public class Category extends ConfigurationEntity {

    public enum Level implements Keyword {
        CATEGORY,
        TYPE,
        ITEM
    }

    @Schema(name = "Category")
    public record View(
            String id, String name, Level level, @Nullable String parentId, int sortOrder, boolean archived) {}

    private String name;

    @Enumerated(EnumType.STRING)
    private Level level;

    private @Nullable String parentId;
    private int sortOrder;
    private boolean archived;

    protected Category() {}

    Category(String name, @Nullable Category parent, int sortOrder) {
        this.name = name;
        this.level = parent == null ? Level.CATEGORY : parent.level == Level.CATEGORY ? Level.TYPE : Level.ITEM;
        this.parentId = parent == null ? null : parent.getId();
        this.sortOrder = sortOrder;
    }

    void change(String name, int sortOrder, boolean archived) {
        this.name = name;
        this.sortOrder = sortOrder;
        this.archived = archived;
    }

    public String name() {
        return name;
    }

    public Level level() {
        return level;
    }

    public @Nullable String parentId() {
        return parentId;
    }

    public boolean isArchived() {
        return archived;
    }

    public View view() {
        return new View(getId(), name, level, parentId, sortOrder, archived);
    }
}
