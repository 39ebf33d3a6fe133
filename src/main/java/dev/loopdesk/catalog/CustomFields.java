package dev.loopdesk.catalog;

import dev.loopdesk.platform.database.ConfigurationCache;
import java.util.List;
import org.springframework.stereotype.Component;

/** Looks up the definitions of custom fields, from memory. */
@Component
public class CustomFields {

    private final ConfigurationCache cache;

    CustomFields(ConfigurationCache cache) {
        this.cache = cache;
    }

    public List<CustomField> all() {
        return cache.rows(CustomField.class, "order by holder desc, sortOrder, label");
    }

    public List<CustomField.View> of(CustomField.Holder holder) {
        return all().stream()
                .map(CustomField::view)
                .filter(field -> field.recordType() == holder)
                .toList();
    }

    /** All fields of a contact or a company. */
    public FieldSet setFor(CustomField.Holder holder) {
        return new FieldSet(of(holder).stream()
                .map(field -> new FieldSet.Field(field, true, false))
                .toList());
    }

    public FieldSet setFor(Classification path) {
        return FieldSet.along(path, of(CustomField.Holder.TICKET));
    }
}
