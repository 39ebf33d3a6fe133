package dev.loopdesk.imports;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Works out what follows from a plan: what stands in the source, and what will be left out. */
@Component
class Preparation {

    record Result(Layout layout, Plan plan, Survey survey, List<String> unused) {

        void applyTo(ImportRun run) {
            run.prepare(layout, plan, survey, unused);
        }
    }

    private final Sources sources;
    private final TargetCatalog catalog;

    Preparation(Sources sources, TargetCatalog catalog) {
        this.sources = sources;
        this.catalog = catalog;
    }

    /** Reads the whole source again only if it is to be read in another way. Call it outside any transaction. */
    Result of(ImportRun run, Layout layout, Plan plan) {
        ImportRun.View before = run.view();
        Survey survey = run.survey()
                .filter(found -> before.stage() != ImportRun.Stage.FETCHING
                        && layout.equals(before.layout())
                        && plan.columns().equals(before.plan().columns())
                        && plan.format() == before.plan().format())
                .orElseGet(() -> sources.survey(run, layout, plan));
        return of(layout, plan, survey);
    }

    Result of(Layout layout, Plan plan, Survey survey) {
        Targets targets = catalog.under(plan, layout);
        Set<String> filled = survey.values().stream()
                .filter(value -> value.topic() == Topic.FIELD)
                .map(Survey.Value::value)
                .collect(Collectors.toSet());
        // A table's unread columns can still be mapped as fields, unless they are empty.
        List<String> unused = Stream.concat(
                        survey.unread().stream(), filled.stream().sorted())
                .distinct()
                .filter(column -> !filled.contains(column)
                        || Targets.SKIP.equals(
                                targets.decide(Topic.FIELD, column, "").target()))
                .toList();
        return new Result(layout, plan.dateOrder() == null ? plan.with(survey.dateOrder()) : plan, survey, unused);
    }
}
