package dev.loopdesk.imports;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.catalog.Projects;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.LocalizedInput;
import dev.loopdesk.platform.Text;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Fields left out stay as they were guessed or last given. An empty header takes a field out of the mapping. */
@Schema(name = "ImportStart")
public record PlanChange(
        @Nullable Boolean dryRun,
        Plan.@Nullable Format format,
        @Nullable Map<String, String> columns,
        @Nullable String projectId,
        @Nullable String timezone,

        @Schema(description = "Needed only if no date in the file shows it")
        Plan.@Nullable DateOrder dateOrder,

        @Schema(description = "Another row as header. The columns are then guessed anew") @Nullable
        Long headerRow,

        @Nullable String encoding,
        @Nullable Boolean fetchFiles,

        @Schema(description = "By the source's value: a status's id or name, a state, or create:STATE") @Nullable
        Map<String, String> statuses,

        @Nullable Map<String, String> priorities,

        @Schema(description = "By the source's name: a user's id or address, keep or create") @Nullable
        Map<String, String> agents,

        @Schema(description = "A group's id or name, keep or create") @Nullable
        Map<String, String> groups,

        @Schema(description = "A category's id or name, keep or create") @Nullable
        Map<String, String> categories,

        @Schema(description = "By column: a custom field's id or key, keep, create or skip") @Nullable
        Map<String, String> fields) {

    private static final int MOST_CHOICES = 3000;

    /** The plan without its choices changed. {@code base} has the columns that those given are laid over. */
    Plan appliedTo(Plan base, ImportRun.View run, Layout layout, Projects projects) {
        Map<String, String> mapped = new LinkedHashMap<>(base.columns());
        // A page sends the old header's columns along with the new header row.
        if (layout.headers().equals(run.layout().headers())
                || layout.headers()
                        .containsAll(given(columns).values().stream()
                                .filter(StringUtils::hasText)
                                .toList())) {
            mapped.putAll(given(columns));
        }
        mapped.values().removeIf(header -> !StringUtils.hasText(header));
        var check = new FieldCheck();
        mapped.forEach((key, header) -> {
            String name = "columns." + Text.storable(key, 40);
            check.that(
                    run.kind().fields().stream().anyMatch(field -> field.key().equals(key)),
                    name,
                    "There is no such field.");
            check.that(layout.headers().contains(header), name, "The file has no such column.");
        });
        String project = projectId == null ? base.projectId() : Text.line(projectId);
        check.that(
                project != null && projects.findById(project).isPresent(), "project_id", "There is no such project.");
        check.that(
                layout.isTable()
                        || format == null
                        || format == base.format()
                        || format == Plan.Format.OTHER
                        || base.format() == Plan.Format.OTHER,
                "format",
                "These tickets are from %s.".formatted(base.format().label()));
        check.done();
        return new Plan(
                requireNonNullElse(format, base.format()),
                mapped,
                project,
                LocalizedInput.zone("timezone", requireNonNullElse(timezone, base.timezone()))
                        .getId(),
                dateOrder != null ? dateOrder : mapped.equals(base.columns()) ? base.dateOrder() : null,
                requireNonNullElse(fetchFiles, base.fetchFiles()),
                base.choices());
    }

    /** An empty target goes back to our guess. */
    List<Plan.Choice> choicesAfter(List<Plan.Choice> before, Targets targets) {
        List<Plan.Choice> choices = new ArrayList<>(before);
        var check = new FieldCheck();
        for (Topic topic : Topic.values()) {
            check.that(
                    choicesOn(topic).size() + choices.size() <= MOST_CHOICES,
                    topic.plural(),
                    "An import takes at most 3,000 choices.");
            check.done();
            choicesOn(topic).forEach((typed, wanted) -> {
                String value = Text.line(Text.storable(typed, 700));
                choices.removeIf(
                        choice -> choice.topic() == topic && choice.value().equalsIgnoreCase(value));
                if (StringUtils.hasText(wanted)) {
                    targets.meantBy(topic, Text.line(wanted))
                            .ifPresentOrElse(
                                    target -> choices.add(new Plan.Choice(topic, value, target)),
                                    () -> check.refuse(
                                            topic.plural(),
                                            "'%s' cannot become '%s': there is no such %s here."
                                                    .formatted(
                                                            Text.shorten(value, 60),
                                                            Text.storable(wanted, 60),
                                                            topic.key())));
                }
            });
        }
        check.done();
        return choices;
    }

    private Map<String, String> choicesOn(Topic topic) {
        return given(
                switch (topic) {
                    case STATUS -> statuses;
                    case PRIORITY -> priorities;
                    case AGENT -> agents;
                    case GROUP -> groups;
                    case CATEGORY -> categories;
                    case FIELD -> fields;
                });
    }

    private static Map<String, String> given(@Nullable Map<String, String> values) {
        return requireNonNullElse(values, Map.of());
    }
}
