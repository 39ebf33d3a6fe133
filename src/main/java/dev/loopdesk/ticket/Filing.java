package dev.loopdesk.ticket;

import com.fasterxml.jackson.databind.JsonNode;
import dev.loopdesk.catalog.Category;
import dev.loopdesk.catalog.Classification;
import dev.loopdesk.catalog.CustomFields;
import dev.loopdesk.catalog.FieldSet;
import jakarta.persistence.Embeddable;
import jakarta.persistence.ManyToOne;
import java.util.List;
import java.util.Map;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/** How a ticket is filed: its place in the tree with the custom fields that brings, its group and its tags. */
@Embeddable
public class Filing {

    @ManyToOne
    private @Nullable Category category;

    @ManyToOne
    private @Nullable Category type;

    @ManyToOne
    private @Nullable Category item;

    /** Keeps the values of fields that no longer apply, so that filing it back brings them back. */
    @JdbcTypeCode(SqlTypes.JSON)
    private String customFields = FieldSet.NO_VALUES;

    private @Nullable String groupId;
    private List<String> tags = List.of();

    void classify(Classification path) {
        category = path.at(Category.Level.CATEGORY);
        type = path.at(Category.Level.TYPE);
        item = path.at(Category.Level.ITEM);
    }

    void fill(String values) {
        customFields = values;
    }

    void handTo(@Nullable String group) {
        groupId = group;
    }

    void tag(List<String> names) {
        tags = names;
    }

    public Classification classification() {
        return Classification.of(category, type, item);
    }

    public @Nullable String groupId() {
        return groupId;
    }

    public List<String> tags() {
        return tags;
    }

    String customFields() {
        return customFields;
    }

    /** By field key, for the fields that apply now. */
    Map<String, JsonNode> valuesIn(CustomFields fields) {
        return fields.setFor(classification()).read(customFields);
    }
}
