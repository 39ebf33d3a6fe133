package dev.loopdesk.sla;

import dev.loopdesk.catalog.Classification;
import dev.loopdesk.catalog.Priority;
import dev.loopdesk.catalog.Project;
import dev.loopdesk.platform.database.ConfigurationEntity;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import org.jspecify.annotations.Nullable;

@Entity
public class SlaPolicy extends ConfigurationEntity {

    @Schema(name = "SlaPolicy")
    public record View(
            String id,
            String name,
            @Nullable String projectId,
            @Nullable Priority priority,
            @Nullable String categoryId,
            @Nullable String calendarId,
            int responseMinutes,
            int resolutionMinutes) {}

    private String name = "";
    private @Nullable String projectId;

    @Enumerated(EnumType.STRING)
    private @Nullable Priority priority;

    private @Nullable String categoryId;
    private @Nullable String calendarId;
    private int responseMinutes;
    private int resolutionMinutes;

    void change(View wanted) {
        name = wanted.name();
        projectId = wanted.projectId();
        priority = wanted.priority();
        categoryId = wanted.categoryId();
        calendarId = wanted.calendarId();
        responseMinutes = wanted.responseMinutes();
        resolutionMinutes = wanted.resolutionMinutes();
    }

    boolean covers(Project project, Priority ticketPriority, Classification path) {
        return (projectId == null || projectId.equals(project.getId()))
                && (priority == null || priority == ticketPriority)
                && (categoryId == null || path.ids().contains(categoryId));
    }

    /** A project outweighs a priority, which outweighs a category. A deeper category node outweighs a higher one. */
    int specificity(Classification path) {
        return (projectId == null ? 0 : 8)
                + (priority == null ? 0 : 4)
                + (categoryId == null ? 0 : path.ids().indexOf(categoryId) + 1);
    }

    SlaTargets promise() {
        return new SlaTargets(name, responseMinutes, resolutionMinutes, calendarId);
    }

    View view() {
        return new View(getId(), name, projectId, priority, categoryId, calendarId, responseMinutes, resolutionMinutes);
    }
}
