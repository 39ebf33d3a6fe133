package dev.loopdesk.notification;

import dev.loopdesk.catalog.Project;
import dev.loopdesk.catalog.Projects;
import dev.loopdesk.forge.connection.RepositoryArchived;
import dev.loopdesk.platform.Site;
import java.util.Set;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Mail about a project as a whole. */
@Component
public class ProjectMails {

    public record TemplateVariables(String project, String repository, String url) {}

    private static final String ARCHIVED = "repository_archived";

    private final Projects projects;
    private final Recipients recipients;
    private final Templates templates;
    private final Outbox outbox;
    private final Site site;

    ProjectMails(Projects projects, Recipients recipients, Templates templates, Outbox outbox, Site site) {
        this.projects = projects;
        this.recipients = recipients;
        this.templates = templates;
        this.outbox = outbox;
        this.site = site;
    }

    @EventListener
    void on(RepositoryArchived event) {
        Project project = projects.findById(event.projectId()).orElseThrow();
        String url = site.url("/tickets?project_id=" + project.getId());
        Notice notice = Notice.of(
                ARCHIVED,
                templates.renderShipped(ARCHIVED, new TemplateVariables(project.name(), event.fullName(), url)),
                url,
                ReaderRole.STAFF);
        outbox.tell(recipients.allowedIn(project), notice, Set.of());
    }
}
