package dev.loopdesk.catalog;

import dev.loopdesk.platform.Keyword;
import dev.loopdesk.platform.database.ConfigurationEntity;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.util.List;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;

/** The definition of a field that admins add to tickets, contacts or companies. */
@Entity
public class CustomField extends ConfigurationEntity {

    public enum Holder implements Keyword {
        TICKET,
        CONTACT,
        COMPANY
    }

    public enum Kind implements Keyword {
        TEXT,
        LONG_TEXT,
        NUMBER,
        DATE,
        CHECKBOX,
        URL,
        SELECT,
        MULTI_SELECT;

        boolean hasOptions() {
            return this == SELECT || this == MULTI_SELECT;
        }
    }

    /** Values hold the id, so a label can change. */
    @Schema(name = "FieldOption")
    public record Option(String id, String label) {}

    /** Puts a ticket field on a category, type or item, and on everything beneath it. */
    @Schema(name = "FieldAssignment")
    public record Assignment(
            String categoryId,

            @Schema(description = "On the new-ticket form, and shown to the customer")
            boolean visible,

            boolean required) {}

    /** An {@link Assignment} as one choice. */
    public enum Use implements Keyword {
        NONE,
        STAFF,
        OPTIONAL,
        REQUIRED;

        public static Use of(View field, String categoryId) {
            return field.assignments().stream()
                    .filter(assignment -> assignment.categoryId().equals(categoryId))
                    .findFirst()
                    .map(assignment -> assignment.required() ? REQUIRED : assignment.visible() ? OPTIONAL : STAFF)
                    .orElse(NONE);
        }

        @Override
        public String label() {
            return switch (this) {
                case NONE -> "Not here";
                case STAFF -> "For staff only";
                case OPTIONAL -> "On the form";
                case REQUIRED -> "On the form, required";
            };
        }
    }

    @Schema(name = "CustomField")
    public record View(
            String id,
            Holder recordType,
            String fieldKey,
            String label,
            Kind type,
            int decimalPlaces,
            List<Option> options,
            List<Assignment> assignments,

            @Schema(description = "Staff have it on every ticket, whatever its category")
            boolean onEveryTicket,

            int sortOrder,
            boolean archived) {}

    @Enumerated(EnumType.STRING)
    private Holder holder;

    private String fieldKey;
    private String label = "";

    @Enumerated(EnumType.STRING)
    private Kind kind;

    private int decimalPlaces;

    @JdbcTypeCode(SqlTypes.JSON)
    private List<Option> options = List.of();

    @JdbcTypeCode(SqlTypes.JSON)
    private List<Assignment> assignments = List.of();

    private boolean onEveryTicket;
    private int sortOrder;
    private boolean archived;

    protected CustomField() {}

    CustomField(Holder holder, String fieldKey, Kind kind) {
        this.holder = holder;
        this.fieldKey = fieldKey;
        this.kind = kind;
    }

    void change(View wanted) {
        label = wanted.label();
        decimalPlaces = wanted.decimalPlaces();
        options = wanted.options();
        assignments = wanted.assignments();
        onEveryTicket = wanted.onEveryTicket();
        sortOrder = wanted.sortOrder();
        archived = wanted.archived();
    }

    View view() {
        return new View(
                getId(),
                holder,
                fieldKey,
                label,
                kind,
                decimalPlaces,
                options,
                assignments,
                onEveryTicket,
                sortOrder,
                archived);
    }
}
