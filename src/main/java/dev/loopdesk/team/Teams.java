package dev.loopdesk.team;

import dev.loopdesk.catalog.Project;
import dev.loopdesk.catalog.Projects;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Role;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.Repository;
import org.springframework.stereotype.Component;

@Component
public class Teams {

    interface Groups extends Repository<StaffGroup, String> {

        StaffGroup save(StaffGroup group);

        void delete(StaffGroup group);

        Optional<StaffGroup> findById(String id);

        @Query("from StaffGroup order by name")
        List<StaffGroup> findAllByOrderByName();
    }

    interface Agents extends Repository<ProjectAgent, String> {

        ProjectAgent save(ProjectAgent agent);

        void delete(ProjectAgent agent);

        void deleteByAccountId(String accountId);

        Optional<ProjectAgent> findByProjectIdAndAccountId(String projectId, String accountId);

        @Query("from ProjectAgent order by id")
        List<ProjectAgent> findAllByOrderById();
    }

    private final Groups groups;
    private final Agents agents;
    private final Projects projects;

    Teams(Groups groups, Agents agents, Projects projects) {
        this.groups = groups;
        this.agents = agents;
        this.projects = projects;
    }

    public Roster roster() {
        return new Roster(
                groups.findAllByOrderByName().stream().map(StaffGroup::view).toList(),
                agents.findAllByOrderById().stream().map(ProjectAgent::view).toList());
    }

    /** The ids of the restricted projects that this member of staff is no agent of. */
    public Set<String> projectsClosedTo(Caller caller) {
        List<Project> restricted = caller.is(Role.MANAGER)
                ? List.of()
                : projects.all().stream().filter(Project::isRestricted).toList();
        Roster roster = restricted.isEmpty() ? Roster.NOBODY : roster();
        return restricted.stream()
                .filter(project -> !roster.mayOpen(caller.id(), caller.role(), project))
                .map(Project::getId)
                .collect(Collectors.toSet());
    }
}
