package dev.loopdesk.imports;

import dev.loopdesk.catalog.Categories;
import dev.loopdesk.catalog.CategoryAdmin;
import dev.loopdesk.catalog.CustomField;
import dev.loopdesk.catalog.CustomFieldAdmin;
import dev.loopdesk.catalog.CustomFields;
import dev.loopdesk.catalog.Project;
import dev.loopdesk.catalog.Projects;
import dev.loopdesk.catalog.State;
import dev.loopdesk.catalog.StatusAdmin;
import dev.loopdesk.catalog.Statuses;
import dev.loopdesk.identity.NewAccounts;
import dev.loopdesk.identity.People;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Text;
import dev.loopdesk.team.Roster;
import dev.loopdesk.team.TeamAdmin;
import dev.loopdesk.team.Teams;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Looks up what a source's values can become, and creates what the admin has asked for. */
@Component
class TargetCatalog {

    private final Projects projects;
    private final Statuses statuses;
    private final Categories categories;
    private final CustomFields fields;
    private final People people;
    private final Teams teams;
    private final StatusAdmin statusAdmin;
    private final CategoryAdmin categoryAdmin;
    private final CustomFieldAdmin fieldAdmin;
    private final TeamAdmin teamAdmin;
    private final NewAccounts accounts;

    TargetCatalog(
            Projects projects,
            Statuses statuses,
            Categories categories,
            CustomFields fields,
            People people,
            Teams teams,
            StatusAdmin statusAdmin,
            CategoryAdmin categoryAdmin,
            CustomFieldAdmin fieldAdmin,
            TeamAdmin teamAdmin,
            NewAccounts accounts) {
        this.projects = projects;
        this.statuses = statuses;
        this.categories = categories;
        this.fields = fields;
        this.people = people;
        this.teams = teams;
        this.statusAdmin = statusAdmin;
        this.categoryAdmin = categoryAdmin;
        this.fieldAdmin = fieldAdmin;
        this.teamAdmin = teamAdmin;
        this.accounts = accounts;
    }

    Targets under(Plan plan, Layout layout) {
        Optional<Project> project = Optional.ofNullable(plan.projectId()).flatMap(projects::findById);
        Roster roster = teams.roster();
        var catalog = new Targets.Catalog(
                statuses.all(),
                people.staff().stream()
                        .filter(person -> project.filter(known -> roster.mayOpen(person, known))
                                .isPresent())
                        .toList(),
                roster.groups(),
                categories.tree(),
                fields.of(CustomField.Holder.TICKET).stream()
                        .filter(field -> !field.archived())
                        .toList());
        return new Targets(catalog, plan, layout.isTable());
    }

    /** Returns the plan with the ids of what was made. Call it in a transaction, so that all is made or nothing. */
    Plan createMissing(Caller caller, Plan plan, Layout layout, Survey survey) {
        List<Plan.Choice> choices = new ArrayList<>();
        for (Plan.Choice choice : plan.choices()) {
            // It is created as the source spells it, and only if the source has it.
            choices.add(survey.values().stream()
                    .filter(value -> choice.target().startsWith(Targets.CREATE)
                            && value.topic() == choice.topic()
                            && value.value().equalsIgnoreCase(choice.value()))
                    .findFirst()
                    .map(value -> new Plan.Choice(value.topic(), value.value(), choice.target()))
                    .map(wanted ->
                            new Plan.Choice(wanted.topic(), wanted.value(), idFor(caller, wanted, under(plan, layout))))
                    .orElse(choice));
        }
        return plan.choosing(choices);
    }

    private String idFor(Caller caller, Plan.Choice choice, Targets targets) {
        String name = choice.topic() == Topic.FIELD ? Targets.labelOf(choice.value()) : choice.value();
        try {
            return targets.existing(choice.topic(), name).orElseGet(() -> create(caller, choice, name));
        } catch (Refused e) {
            throw Refused.invalid(choice.topic().plural(), "'%s' cannot be created. %s".formatted(name, e.inWords()));
        }
    }

    private String create(Caller caller, Plan.Choice choice, String name) {
        return switch (choice.topic()) {
            case STATUS -> {
                State state =
                        State.valueOf(choice.target().replaceFirst(".*:", "").toUpperCase(Locale.ROOT));
                yield statusAdmin
                        .add(caller, new StatusAdmin.Input(Text.shorten(name, 40), state, null, null, null, null))
                        .id();
            }
            case AGENT -> {
                String address = Targets.addressIn(name)
                        .orElseThrow(
                                () -> Refused.invalid("email", "The source gives no address. Add the user yourself."));
                yield accounts.provision(
                                caller,
                                new NewAccounts.Invitee(
                                        name.replaceFirst(" <.*>$", ""), address, Role.STAFF, null, null))
                        .id();
            }
            case GROUP ->
                teamAdmin
                        .addGroup(caller, new TeamAdmin.GroupInput(name, null, null))
                        .id();
            case CATEGORY ->
                categoryAdmin
                        .add(caller, null, new CategoryAdmin.Input(Text.shorten(name, 50), null, null))
                        .id();
            case FIELD -> fieldAdmin.addForEveryTicket(caller, name).id();
            case PRIORITY -> throw new IllegalArgumentException("Priorities are fixed");
        };
    }
}
