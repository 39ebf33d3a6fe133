package dev.loopdesk.imports;

import dev.loopdesk.platform.Keyword;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How to read a file's rows. Its component names are stored. */
@Schema(name = "ImportPlan")
public record Plan(
        Format format,

        @Schema(description = "For each field, the header of its column")
        Map<String, String> columns,

        @Nullable String projectId,
        @Schema(description = "Of the times that name none") String timezone,
        @Nullable DateOrder dateOrder) {

    @Schema(name = "ImportKind")
    public enum Kind implements Keyword {
        TICKETS,
        CUSTOMERS;

        public List<Field> fields() {
            return this == TICKETS
                    ? List.of(Field.values())
                    : List.of(Field.EMAIL, Field.NAME, Field.PHONE, Field.COMPANY);
        }
    }

    /** The help desk that exported the file. It is part of a ticket's reference, since two may use the same numbers. */
    @Schema(name = "ImportFormat")
    public enum Format implements Keyword {
        ZENDESK,
        FRESHDESK,
        OSTICKET,
        OTHER;

        static Format of(List<String> headers) {
            List<String> names = headers.stream().map(Field::plain).toList();
            if (names.contains("ticket number") && names.contains("current status")) {
                return OSTICKET;
            }
            if (names.contains("ticket id") && names.contains("created time")) {
                return FRESHDESK;
            }
            return names.contains("id") && names.contains("requester") ? ZENDESK : OTHER;
        }

        @Override
        public String label() {
            return this == OSTICKET ? "osTicket" : Keyword.super.label();
        }
    }

    public enum DateOrder implements Keyword {
        DAY_FIRST,
        MONTH_FIRST
    }

    static Plan guessed(Kind kind, List<String> headers, @Nullable String projectId) {
        Map<String, String> columns = new LinkedHashMap<>();
        kind.fields().forEach(field -> field.among(headers).ifPresent(header -> columns.put(field.key(), header)));
        return new Plan(Format.of(headers), columns, projectId, "UTC", null);
    }

    Plan with(@Nullable DateOrder order) {
        return new Plan(format, columns, projectId, timezone, order);
    }
}
