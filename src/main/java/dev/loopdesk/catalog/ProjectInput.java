package dev.loopdesk.catalog;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** In a change, fields left out stay as they are. The slug and the prefix never change, since links hold them. */
public record ProjectInput(
        @Nullable String name,

        @Schema(description = "Made from the name if left out") @Nullable
        String slug,

        @Schema(description = "Starts every ticket number; made from the slug if left out") @Nullable
        String prefix,

        @Nullable Optional<String> description,
        @Nullable Optional<String> websiteUrl,
        @Nullable Boolean isActive,

        @Schema(description = "Whether its tickets are closed to staff who are not its agents") @Nullable
        Boolean restricted,

        @Schema(description = "The From of staff replies, and the Reply-To of all mail to its customers") @Nullable
        Optional<String> supportEmail,

        @Schema(description = "For times in mail", example = "Europe/Berlin") @Nullable
        String timezone,

        @Nullable Boolean requireApproval,
        Project.@Nullable IssueCreation createIssue,
        @Nullable Boolean shareSubmitter,
        @Nullable Boolean notificationsEnabled,

        @Schema(description = "Whether an issue's title, body and labels follow its ticket") @Nullable
        Boolean pushOnEdit,

        @Schema(description = "Whether it has a public board, roadmap and changelog") @Nullable
        Boolean publicBoard,

        @Schema(description = "Whether replies become comments; null means only in a private repository") @Nullable
        Optional<Boolean> syncReplies,

        @Schema(description = "An Ed25519 public key as PEM, for /sso/{slug}; null removes it") @Nullable
        Optional<String> ssoPublicKey,

        @Schema(description = "Days in Pending until the customer is reminded; null for never") @Nullable
        Optional<Integer> remindAfterDays,

        @Schema(description = "Days after that until the ticket is resolved; null for never") @Nullable
        Optional<Integer> resolveAfterDays,

        Project.@Nullable ResolveOn resolveOn,

        @Schema(description = "Days without a release until staff are asked; null for never") @Nullable
        Optional<Integer> askForReleaseAfterDays,

        @Schema(description = "Whether customers see how far their request has come") @Nullable
        Boolean showProgress,

        @Schema(description = "null disconnects the repository") @Nullable
        Optional<ProjectForges.Input> forge) {

    static ProjectInput named(String name) {
        return only(name, null);
    }

    public static ProjectInput withoutForge() {
        return only(null, Optional.empty());
    }

    private static ProjectInput only(@Nullable String name, @Nullable Optional<ProjectForges.Input> forge) {
        return new ProjectInput(
                name, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null,
                null, null, null, null, null, forge);
    }
}
