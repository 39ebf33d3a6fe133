package dev.loopdesk.imports;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Keyword;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How to read a source's tickets. Its component names are stored. */
@Schema(name = "ImportPlan")
public record Plan(
        Format format,

        @Schema(description = "For each field, the header of its column")
        Map<String, String> columns,

        @Nullable String projectId,
        @Schema(description = "Of the times that name none") String timezone,
        @Nullable DateOrder dateOrder,

        @Schema(description = "Whether the files that a JSON export links to are downloaded")
        boolean fetchFiles,

        @Schema(description = "What the admin has chosen in place of our guesses")
        List<Choice> choices) {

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

    /** The help desk that the tickets come from. It is part of a ticket's reference, since two may use the same numbers. */
    @Schema(name = "ImportFormat")
    public enum Format implements Keyword {
        ZENDESK,
        FRESHDESK,
        OSTICKET,
        JIRA,
        ZAMMAD,
        OTHER;

        static Format of(List<String> headers) {
            Set<String> names = headers.stream().map(Field::plain).collect(Collectors.toSet());
            if (names.containsAll(List.of("ticket number", "current status"))) {
                return OSTICKET;
            }
            if (names.containsAll(List.of("ticket id", "created time"))) {
                return FRESHDESK;
            }
            if (names.containsAll(List.of("#", "title", "state"))) {
                return ZAMMAD;
            }
            if (names.stream().anyMatch(name -> name.matches(Field.JIRA_KEY))) {
                return JIRA;
            }
            return names.contains("id")
                            && (names.contains("requester") || names.containsAll(List.of("requester id", "via")))
                    ? ZENDESK
                    : OTHER;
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

    /** What one of the source's values becomes here. {@link Targets} says what a target can be. */
    @Schema(name = "ImportChoice")
    public record Choice(Topic topic, String value, String target) {}

    public Plan {
        // Plans from before there were choices have none.
        choices = requireNonNullElse(choices, List.of());
    }

    static Plan guessed(Kind kind, Layout layout, @Nullable String projectId) {
        Map<String, String> columns = new LinkedHashMap<>();
        Field.among(layout.headers()).forEach((field, header) -> {
            if (kind.fields().contains(field)) {
                columns.put(field.key(), header);
            }
        });
        return new Plan(
                Format.of(layout.headers()),
                columns,
                projectId,
                requireNonNullElse(layout.timezone(), "UTC"),
                null,
                true,
                List.of());
    }

    Plan with(@Nullable DateOrder order) {
        return new Plan(format, columns, projectId, timezone, order, fetchFiles, choices);
    }

    Plan from(Format other) {
        return new Plan(other, columns, projectId, timezone, dateOrder, fetchFiles, choices);
    }

    Plan choosing(List<Choice> others) {
        return new Plan(format, columns, projectId, timezone, dateOrder, fetchFiles, others);
    }
}
