package dev.loopdesk.queue;

import dev.loopdesk.catalog.Project;
import dev.loopdesk.catalog.ProjectUse;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.team.Teams;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

@Component
class ProjectCounts implements ProjectUse {

    private final Teams teams;
    private final JdbcClient database;

    ProjectCounts(Teams teams, JdbcClient database) {
        this.teams = teams;
        this.database = database;
    }

    @Override
    public long ticketsIn(Project project) {
        return database.sql(
                        "select count(*) from ticket where organization_id = ? and project_id = ? and deleted_at is null")
                .params(Organization.currentId(), project.getId())
                .query(Long.class)
                .single();
    }

    @Override
    public int agentsOf(Project project) {
        return teams.roster().agentsOf(project.getId()).size();
    }
}
