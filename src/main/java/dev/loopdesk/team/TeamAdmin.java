package dev.loopdesk.team;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.catalog.Categories;
import dev.loopdesk.catalog.Category;
import dev.loopdesk.catalog.CategoryAdmin;
import dev.loopdesk.catalog.Classification;
import dev.loopdesk.catalog.Project;
import dev.loopdesk.catalog.Projects;
import dev.loopdesk.identity.People;
import dev.loopdesk.identity.Person;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.audit.Audited;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.util.StringUtils;

@Service
@Transactional
public class TeamAdmin {

    /** In a change, fields left out stay as they are, and a list that is given replaces the old one. */
    public record GroupInput(
            @Nullable String name,
            @Nullable List<Scope> scope,
            @Nullable List<String> memberIds) {}

    public record AgentInput(
            @Nullable String userId, @Nullable Boolean isLead) {}

    private final Teams teams;
    private final Teams.Groups groups;
    private final Teams.Agents agents;
    private final Projects projects;
    private final Categories categories;
    private final People people;
    private final ApplicationEventPublisher events;

    TeamAdmin(
            Teams teams,
            Teams.Groups groups,
            Teams.Agents agents,
            Projects projects,
            Categories categories,
            People people,
            ApplicationEventPublisher events) {
        this.teams = teams;
        this.groups = groups;
        this.agents = agents;
        this.projects = projects;
        this.categories = categories;
        this.people = people;
        this.events = events;
    }

    public List<StaffGroup.View> groups(Caller caller) {
        caller.require(Role.STAFF);
        return teams.roster().groups();
    }

    public StaffGroup.View group(Caller caller, String id) {
        return find(caller, id).view();
    }

    @Audited("group.added")
    public StaffGroup.View addGroup(Caller caller, GroupInput input) {
        caller.require(Role.ADMIN);
        var group = new StaffGroup();
        apply(group, input);
        return groups.save(group).view();
    }

    @Audited("group.changed")
    public StaffGroup.View changeGroup(Caller caller, String id, GroupInput input) {
        StaffGroup group = find(caller, id);
        apply(group, input);
        return group.view();
    }

    @Audited("group.deleted")
    public StaffGroup.View deleteGroup(Caller caller, String id) {
        StaffGroup group = find(caller, id);
        groups.delete(group);
        events.publishEvent(new Roster.Changed());
        return group.view();
    }

    /** Applies a group mapping that an admin has set up. People who are not staff are ignored. */
    public void setMember(String groupId, String accountId, boolean member) {
        groups.findById(groupId).ifPresent(group -> {
            StaffGroup.View was = group.view();
            if (was.memberIds().contains(accountId) != member
                    && people.withId(accountId).filter(Person::worksTickets).isPresent()) {
                group.change(
                        was.name(),
                        was.scope(),
                        Stream.concat(was.memberIds().stream(), Stream.of(accountId))
                                .filter(id -> member || !id.equals(accountId))
                                .toList());
                events.publishEvent(new Roster.Changed());
            }
        });
    }

    public List<ProjectAgent.View> agents(Caller caller, String projectId) {
        return teams.roster().agentsOf(projects.forAdmin(caller, projectId).getId());
    }

    @Audited("agent.set")
    public ProjectAgent.View setAgent(Caller caller, String projectId, AgentInput input) {
        projects.forAdmin(caller, projectId);
        String userId = staffMember("user_id", input.userId());
        ProjectAgent agent = agents.findByProjectIdAndAccountId(projectId, userId)
                .orElseGet(() -> agents.save(new ProjectAgent(projectId, userId)));
        agent.setLead(Boolean.TRUE.equals(input.isLead()));
        events.publishEvent(new Roster.Changed());
        return agent.view();
    }

    @Audited("agent.removed")
    public void removeAgent(Caller caller, String projectId, AgentInput input) {
        projects.forAdmin(caller, projectId);
        agents.delete(agents.findByProjectIdAndAccountId(projectId, requireNonNullElse(input.userId(), ""))
                .orElseThrow(() -> Refused.notFound("agent")));
        events.publishEvent(new Roster.Changed());
    }

    @EventListener
    void on(Person.LeftStaff person) {
        agents.deleteByAccountId(person.accountId());
        for (StaffGroup group : groups.findAllByOrderByName()) {
            StaffGroup.View was = group.view();
            group.change(
                    was.name(),
                    was.scope(),
                    was.memberIds().stream()
                            .filter(id -> !id.equals(person.accountId()))
                            .toList());
        }
        events.publishEvent(new Roster.Changed());
    }

    @EventListener(CategoryAdmin.Deleted.class)
    void dropScopesOfDeletedNodes() {
        Predicate<@Nullable String> exists =
                id -> id == null || categories.findById(id).isPresent();
        for (StaffGroup group : groups.findAllByOrderByName()) {
            StaffGroup.View was = group.view();
            group.change(
                    was.name(),
                    was.scope().stream()
                            .filter(scope -> exists.test(scope.categoryId()) && exists.test(scope.typeId()))
                            .toList(),
                    was.memberIds());
        }
    }

    @EventListener({Project.RestrictionChanged.class, Person.RoleChanged.class})
    void passOn() {
        events.publishEvent(new Roster.Changed());
    }

    private void apply(StaffGroup group, GroupInput input) {
        StaffGroup.View before = group.view();
        var check = new FieldCheck();
        String name = check.line("name", requireNonNullElse(input.name(), before.name()), 100);
        check.that(input.scope() == null || input.scope().size() <= 200, "scope", "Give at most 200 entries.");
        check.done();
        if (teams.roster().groups().stream()
                .anyMatch(other ->
                        other.name().equalsIgnoreCase(name) && !other.id().equals(before.id()))) {
            throw Refused.taken("name", "There is already a group with this name.");
        }
        group.change(
                name,
                input.scope() == null
                        ? before.scope()
                        : input.scope().stream().map(this::checked).distinct().toList(),
                input.memberIds() == null
                        ? before.memberIds()
                        : input.memberIds().stream()
                                .map(id -> staffMember("member_ids", id))
                                .distinct()
                                .toList());
        events.publishEvent(new Roster.Changed());
    }

    /** The deepest node decides, and the category is filled in from it. */
    private Scope checked(Scope given) {
        String project = StringUtils.hasText(given.projectId()) ? given.projectId() : null;
        String node = StringUtils.hasText(given.typeId()) ? given.typeId() : given.categoryId();
        Classification path = StringUtils.hasText(node)
                ? categories
                        .findById(node)
                        .map(categories::pathTo)
                        .orElseThrow(() -> Refused.invalid("scope", "There is no such category or type."))
                : Classification.NONE;
        var check = new FieldCheck();
        check.that(project == null || projects.findById(project).isPresent(), "scope", "There is no such project.");
        check.that(path.at(Category.Level.ITEM) == null, "scope", "A scope names a category or a type, not an item.");
        check.that(
                !StringUtils.hasText(given.categoryId()) || path.ids().contains(given.categoryId()),
                "scope",
                "The type belongs to another category.");
        check.done();
        return new Scope(project, path.idAt(Category.Level.CATEGORY), path.idAt(Category.Level.TYPE));
    }

    private String staffMember(String field, @Nullable String id) {
        return Optional.ofNullable(id)
                .flatMap(people::withId)
                .filter(Person::worksTickets)
                .orElseThrow(() -> Refused.invalid(field, "Choose an active member of staff."))
                .id();
    }

    private StaffGroup find(Caller caller, String id) {
        caller.require(Role.ADMIN);
        return groups.findById(id).orElseThrow(() -> Refused.notFound("group"));
    }
}
