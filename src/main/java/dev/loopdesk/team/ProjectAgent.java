package dev.loopdesk.team;

import dev.loopdesk.platform.database.ConfigurationEntity;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.Entity;

@Entity
public class ProjectAgent extends ConfigurationEntity {

    @Schema(name = "ProjectAgent")
    public record View(String projectId, String userId, boolean isLead) {}

    private String projectId;
    private String accountId;
    private boolean lead;

    protected ProjectAgent() {}

    ProjectAgent(String projectId, String accountId) {
        this.projectId = projectId;
        this.accountId = accountId;
    }

    void setLead(boolean lead) {
        this.lead = lead;
    }

    View view() {
        return new View(projectId, accountId, lead);
    }
}
