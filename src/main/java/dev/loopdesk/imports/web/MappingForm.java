package dev.loopdesk.imports.web;

import dev.loopdesk.imports.ImportPreview;
import dev.loopdesk.imports.PlanChange;
import dev.loopdesk.imports.Topic;
import dev.loopdesk.platform.Tokens;
import dev.loopdesk.platform.web.Form;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The mapping as a page has it. A source's value can hold any character, so its control is named by a hash. */
public final class MappingForm {

    private MappingForm() {}

    public static String nameOf(ImportPreview.Value value) {
        return "map_"
                + Tokens.hash(value.topic() + value.value())
                        .replaceAll("\\W", "")
                        .substring(0, 16);
    }

    /** Only what the admin has changed becomes a choice, so that our guesses can still improve. */
    static PlanChange read(Form form, List<ImportPreview.Value> values) {
        Function<Topic, Map<String, String>> changed = topic -> values.stream()
                .filter(value -> value.topic() == topic)
                .filter(value -> !form.value(nameOf(value)).isEmpty()
                        && !form.value(nameOf(value)).equals(value.target()))
                .collect(Collectors.toMap(ImportPreview.Value::value, value -> form.value(nameOf(value))));
        PlanChange plain = form.as(PlanChange.class);
        return new PlanChange(
                plain.dryRun(),
                plain.format(),
                plain.columns(),
                plain.projectId(),
                plain.timezone(),
                plain.dateOrder(),
                plain.headerRow(),
                plain.encoding(),
                plain.fetchFiles(),
                changed.apply(Topic.STATUS),
                changed.apply(Topic.PRIORITY),
                changed.apply(Topic.AGENT),
                changed.apply(Topic.GROUP),
                changed.apply(Topic.CATEGORY),
                changed.apply(Topic.FIELD));
    }
}
