package dev.loopdesk.catalog;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Keyword;
import dev.loopdesk.platform.Patch;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.database.ConfigurationEntity;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.security.PublicKey;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

@Entity
public class Project extends ConfigurationEntity {

    public enum IssueCreation implements Keyword {
        AUTOMATIC,
        MANUAL
    }

    /** What resolves a ticket whose issue is closed. */
    @Schema(name = "ResolveOn")
    public enum ResolveOn implements Keyword {
        ISSUE_CLOSED,
        RELEASE,
        STAFF
    }

    public record RestrictionChanged(String projectId) {}

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("d MMMM yyyy, HH:mm z", Locale.ENGLISH);

    private String name;
    private String slug;
    private String prefix;
    private boolean active = true;
    private boolean restricted;
    private @Nullable String supportEmail;
    private @Nullable String description;
    private @Nullable String websiteUrl;
    private String timezone = "UTC";
    private String processKey = "ticket";
    private boolean requireApproval;

    @Enumerated(EnumType.STRING)
    private IssueCreation createIssue = IssueCreation.AUTOMATIC;

    @Enumerated(EnumType.STRING)
    private ResolveOn resolveOn = ResolveOn.ISSUE_CLOSED;

    private @Nullable Integer askForReleaseAfterDays = 14;
    private boolean showProgress;
    private boolean shareSubmitter;
    private boolean notificationsEnabled = true;
    private boolean pushOnEdit;
    private boolean publicBoard;
    private @Nullable Boolean syncReplies;
    private @Nullable Integer remindAfterDays;
    private @Nullable Integer resolveAfterDays;
    private @Nullable String ssoPublicKey;
    private Instant createdAt;

    protected Project() {}

    Project(String name, String slug, String prefix, Instant now) {
        this.name = name;
        this.slug = slug;
        this.prefix = prefix;
        this.createdAt = now;
    }

    void change(String newName, ProjectInput input) {
        name = newName;
        active = requireNonNullElse(input.isActive(), active);
        requireApproval = requireNonNullElse(input.requireApproval(), requireApproval);
        createIssue = requireNonNullElse(input.createIssue(), createIssue);
        shareSubmitter = requireNonNullElse(input.shareSubmitter(), shareSubmitter);
        notificationsEnabled = requireNonNullElse(input.notificationsEnabled(), notificationsEnabled);
        restricted = requireNonNullElse(input.restricted(), restricted);
        pushOnEdit = requireNonNullElse(input.pushOnEdit(), pushOnEdit);
        publicBoard = requireNonNullElse(input.publicBoard(), publicBoard);
        resolveOn = requireNonNullElse(input.resolveOn(), resolveOn);
        showProgress = requireNonNullElse(input.showProgress(), showProgress);
        Patch.ifGiven(
                input.askForReleaseAfterDays(),
                days -> askForReleaseAfterDays = checkedDays("ask_for_release_after_days", days));
        Patch.ifGiven(input.remindAfterDays(), days -> remindAfterDays = checkedDays("remind_after_days", days));
        Patch.ifGiven(input.resolveAfterDays(), days -> resolveAfterDays = checkedDays("resolve_after_days", days));
        Patch.ifGiven(input.syncReplies(), choice -> syncReplies = choice.orElse(null));
        Patch.ifIdGiven(
                input.ssoPublicKey(),
                key -> ssoPublicKey = key.map(SsoKey::checked).orElse(null));
    }

    private static @Nullable Integer checkedDays(String field, Optional<Integer> days) {
        if (days.filter(given -> given < 1 || given > 365).isPresent()) {
            throw Refused.invalid(field, "Choose from 1 to 365, or leave it empty.");
        }
        return days.orElse(null);
    }

    public @Nullable Integer remindAfterDays() {
        return remindAfterDays;
    }

    public @Nullable Integer resolveAfterDays() {
        return resolveAfterDays;
    }

    public ResolveOn resolveOn() {
        return resolveOn;
    }

    public @Nullable Integer askForReleaseAfterDays() {
        return askForReleaseAfterDays;
    }

    public boolean showsProgress() {
        return showProgress;
    }

    void describe(FieldCheck check, ProjectInput input) {
        Patch.ifGiven(
                input.description(), typed -> description = check.optionalLine("description", typed.orElse(null), 500));
        Patch.ifGiven(input.websiteUrl(), typed -> {
            websiteUrl = check.optionalLine("website_url", typed.orElse(null), 500);
            check.that(
                    websiteUrl == null || websiteUrl.matches("(?i)https?://[^\\s/]\\S*"),
                    "website_url",
                    "Enter an address that begins with https:// or http://.");
        });
    }

    @Nullable
    String description() {
        return description;
    }

    @Nullable
    String websiteUrl() {
        return websiteUrl;
    }

    void answerTo(@Nullable String address) {
        supportEmail = address;
    }

    void keepTimeIn(ZoneId zone) {
        timezone = zone.getId();
    }

    /** Whether only its agents, managers and admins may open its tickets. */
    public boolean isRestricted() {
        return restricted;
    }

    public @Nullable String supportEmail() {
        return supportEmail;
    }

    /** The process that its new and reopened tickets start. */
    public String processKey() {
        return processKey;
    }

    public void useProcess(String key) {
        processKey = key;
    }

    public ZoneId zone() {
        return ZoneId.of(timezone);
    }

    /** For mail, where the reader's own zone is unknown. */
    public String timeInWords(Instant time) {
        return TIME.format(time.atZone(zone()));
    }

    public String name() {
        return name;
    }

    public String slug() {
        return slug;
    }

    public String prefix() {
        return prefix;
    }

    public boolean isActive() {
        return active;
    }

    public boolean requiresApproval() {
        return requireApproval;
    }

    public IssueCreation issueCreation() {
        return createIssue;
    }

    public boolean sharesSubmitter() {
        return shareSubmitter;
    }

    public boolean notifies() {
        return notificationsEnabled;
    }

    public boolean hasBoard() {
        return publicBoard;
    }

    public boolean pushesOnEdit() {
        return pushOnEdit;
    }

    /** Whether replies become issue comments. Empty if the repository's visibility decides. */
    public Optional<Boolean> syncsReplies() {
        return Optional.ofNullable(syncReplies);
    }

    public Optional<PublicKey> ssoKey() {
        return Optional.ofNullable(ssoPublicKey).map(SsoKey::read);
    }

    @Nullable
    String ssoPublicKey() {
        return ssoPublicKey;
    }

    Instant createdAt() {
        return createdAt;
    }
}
