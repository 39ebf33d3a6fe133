package dev.loopdesk.catalog;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

@Schema(name = "Project")
public record ProjectView(
        String id,
        String name,
        String slug,
        String prefix,
        @Nullable String description,
        @Nullable String websiteUrl,
        long ticketsCount,
        int agentsCount,
        boolean isActive,
        boolean restricted,
        @Nullable String supportEmail,
        String timezone,
        boolean requireApproval,
        Project.IssueCreation createIssue,
        boolean shareSubmitter,
        boolean notificationsEnabled,
        boolean pushOnEdit,
        boolean publicBoard,
        @Nullable Boolean syncReplies,
        @Nullable String ssoPublicKey,
        @Nullable Integer remindAfterDays,
        @Nullable Integer resolveAfterDays,
        Project.ResolveOn resolveOn,
        @Nullable Integer askForReleaseAfterDays,
        boolean showProgress,
        ProjectForges.@Nullable View forge,
        Instant createdAt) {

    static ProjectView of(Project project, ProjectUse use, ProjectForges.@Nullable View forge) {
        return new ProjectView(
                project.getId(),
                project.name(),
                project.slug(),
                project.prefix(),
                project.description(),
                project.websiteUrl(),
                use.ticketsIn(project),
                use.agentsOf(project),
                project.isActive(),
                project.isRestricted(),
                project.supportEmail(),
                project.zone().getId(),
                project.requiresApproval(),
                project.issueCreation(),
                project.sharesSubmitter(),
                project.notifies(),
                project.pushesOnEdit(),
                project.hasBoard(),
                project.syncsReplies().orElse(null),
                project.ssoPublicKey(),
                project.remindAfterDays(),
                project.resolveAfterDays(),
                project.resolveOn(),
                project.askForReleaseAfterDays(),
                project.showsProgress(),
                forge,
                project.createdAt());
    }
}
