package dev.loopdesk.catalog;

import dev.loopdesk.platform.Organization;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Gives a new organization its statuses and one project, so that it takes tickets before anything is configured. */
@Component
class StarterCatalog {

    private final StatusStore statuses;
    private final ProjectAdmin projects;

    StarterCatalog(StatusStore statuses, ProjectAdmin projects) {
        this.statuses = statuses;
        this.projects = projects;
    }

    @EventListener(Organization.Created.class)
    void stock() {
        statuses.save(new Status("Awaiting approval", State.AWAITING_APPROVAL, "#9333ea", 10, true));
        statuses.save(new Status("New", State.OPEN, "#0284c7", 20, true));
        statuses.save(new Status("In progress", State.OPEN, "#4f46e5", 30, false));
        statuses.save(new Status("Pending", State.PENDING, "#d97706", 40, true));
        statuses.save(new Status("Resolved", State.RESOLVED, "#16a34a", 50, true));
        statuses.save(new Status("Closed", State.CLOSED, "#64748b", 60, true));
        projects.create(ProjectInput.named("Help desk"));
    }
}
