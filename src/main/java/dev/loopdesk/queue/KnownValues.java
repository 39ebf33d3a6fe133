package dev.loopdesk.queue;

import dev.loopdesk.catalog.Categories;
import dev.loopdesk.catalog.Category;
import dev.loopdesk.catalog.Projects;
import dev.loopdesk.catalog.Status;
import dev.loopdesk.catalog.Statuses;
import dev.loopdesk.identity.People;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Text;
import dev.loopdesk.team.Teams;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Refuses a filter value that names nothing, which would otherwise look like a list without tickets. */
@Component
class KnownValues {

    private final Statuses statuses;
    private final Projects projects;
    private final Categories categories;
    private final Teams teams;
    private final People people;
    private final JdbcClient database;

    KnownValues(
            Statuses statuses,
            Projects projects,
            Categories categories,
            Teams teams,
            People people,
            JdbcClient database) {
        this.statuses = statuses;
        this.projects = projects;
        this.categories = categories;
        this.teams = teams;
        this.people = people;
        this.database = database;
    }

    /** The values as the criterion compares them. */
    List<String> of(Criterion criterion, List<String> typed) {
        return switch (criterion) {
            case STATUS ->
                typed.stream()
                        .flatMap(name -> statuses.meantBy(name).stream())
                        .map(Status::getId)
                        .toList();
            case PROJECT_ID ->
                ids(criterion, typed, "project", id -> projects.findById(id).isPresent());
            case CATEGORY_ID ->
                ids(
                        criterion,
                        typed,
                        "category",
                        id -> id.equals("none") || categories.findById(id).isPresent());
            case TYPE_ID -> ids(criterion, typed, "type", id -> isAt(Category.Level.TYPE, id));
            case ITEM_ID -> ids(criterion, typed, "item", id -> isAt(Category.Level.ITEM, id));
            case GROUP_ID ->
                ids(
                        criterion,
                        typed,
                        "group",
                        id -> id.equals("none") || teams.roster().group(id).isPresent());
            case ASSIGNEE_ID, ASSIGNED_TO ->
                ids(
                        criterion,
                        typed,
                        "user",
                        id -> id.matches("me|none") || people.withId(id).isPresent());
            case CONTACT_ID -> ids(criterion, typed, "contact", id -> exists("contact", id));
            case COMPANY_ID -> ids(criterion, typed, "company", id -> exists("company", id));
            default -> typed;
        };
    }

    private static List<String> ids(Criterion criterion, List<String> typed, String what, Predicate<String> isKnown) {
        List<String> ids = typed.stream()
                .flatMap(Pattern.compile(" ?, ?")::splitAsStream)
                .map(id -> id.matches("(?i)me|none") ? id.toLowerCase(Locale.ROOT) : id.toUpperCase(Locale.ROOT))
                .limit(Selection.MOST_VALUES + 1L)
                .toList();
        if (ids.isEmpty() || ids.size() > Selection.MOST_VALUES) {
            throw Refused.invalid(criterion.key(), "Give from 1 to %d ids.".formatted(Selection.MOST_VALUES));
        }
        ids.stream().filter(isKnown.negate()).findFirst().ifPresent(unknown -> {
            throw Refused.invalid(
                    criterion.key(), "There is no %s with the id '%s'.".formatted(what, Text.storable(unknown, 40)));
        });
        return ids;
    }

    private boolean isAt(Category.Level level, String id) {
        return categories
                .findById(id)
                .filter(node -> node.view().level() == level)
                .isPresent();
    }

    private boolean exists(String table, String id) {
        return database.sql("select exists (select from %s where id = ? and organization_id = ?)".formatted(table))
                .params(id, Organization.currentId())
                .query(Boolean.class)
                .single();
    }
}
