package dev.loopdesk.team;

import dev.loopdesk.catalog.Classification;
import dev.loopdesk.catalog.Project;
import dev.loopdesk.identity.Person;
import dev.loopdesk.platform.Role;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Who handles what, as of one moment. Queues, mail and Tasklist all ask here, which is why they agree. */
public record Roster(List<StaffGroup.View> groups, List<ProjectAgent.View> agents) {

    public static final Roster NOBODY = new Roster(List.of(), List.of());

    /** Published in the transaction that changed who handles what. */
    public record Changed() {}

    /** True until there is a group or a project agent. Until then, every ticket is in everyone's queue. */
    public boolean isUndivided() {
        return groups.isEmpty() && agents.isEmpty();
    }

    public boolean mayOpen(String accountId, Role role, Project project) {
        return role.includes(Role.MANAGER)
                || (role.includes(Role.STAFF)
                        && (!project.isRestricted() || projectsOf(accountId).contains(project.getId())));
    }

    public boolean mayOpen(Person person, Project project) {
        return person.worksTickets() && mayOpen(person.id(), person.role(), project);
    }

    /** Whether such a ticket is in this person's queue: through a group or a project, or because there are no teams. */
    public boolean handles(String accountId, Project project, Classification path, @Nullable String assignedGroupId) {
        return (isUndivided() && !project.isRestricted())
                || projectsOf(accountId).contains(project.getId())
                || groupsFor(project, path, assignedGroupId).stream()
                        .anyMatch(group -> group.memberIds().contains(accountId));
    }

    /** The groups whose queue holds such a ticket. A restricted project's tickets are for its agents alone. */
    public List<StaffGroup.View> groupsFor(Project project, Classification path, @Nullable String assignedGroupId) {
        return groups.stream()
                .filter(group -> !project.isRestricted())
                .filter(group -> group.id().equals(assignedGroupId)
                        || group.scope().stream().anyMatch(scope -> scope.covers(project.getId(), path)))
                .toList();
    }

    public List<StaffGroup.View> groupsOf(String accountId) {
        return groups.stream()
                .filter(group -> group.memberIds().contains(accountId))
                .toList();
    }

    public Optional<StaffGroup.View> group(@Nullable String id) {
        return groups.stream().filter(group -> group.id().equals(id)).findFirst();
    }

    public List<ProjectAgent.View> agentsOf(String projectId) {
        return agents.stream()
                .filter(agent -> agent.projectId().equals(projectId))
                .toList();
    }

    public List<String> projectsOf(String accountId) {
        return agents.stream()
                .filter(agent -> agent.userId().equals(accountId))
                .map(ProjectAgent.View::projectId)
                .toList();
    }
}
