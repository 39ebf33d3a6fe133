package dev.loopdesk.platform.settings;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.FieldCheck;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** What an admin may change without a restart. */
public record Settings(
        String siteName,

        @Schema(type = "string", example = "P7D", description = "How long a customer's reply reopens a resolved ticket")
        Duration reopenWindow,

        @Schema(type = "string", example = "P30D", description = "How long a mailed private link opens its ticket")
        Duration guestLinkLifetime,

        @Schema(type = "string", example = "PT5M", description = "How often each repository is asked for changes")
        Duration forgePollInterval,

        @Schema(
                type = "string",
                example = "PT1S",
                description = "The least time between two writes with one credential")
        Duration forgeWriteInterval,

        @Schema(description = "Requests a minute for each key or sign-in; 0 for no limit")
        int apiRateLimit,

        @Schema(description = "A plugin is disabled when more than this percentage of its runs fail")
        int pluginErrorThreshold,

        @Schema(description = "Whether people can add second factors")
        boolean mfaEnabled,

        @Schema(description = "Whether new tickets get deadlines")
        boolean slaEnabled) {

    /** Fields left out stay as they are. */
    @Schema(name = "SettingsChange")
    public record Change(
            @Nullable String siteName,

            @Schema(type = "string", example = "P7D") @Nullable
            Duration reopenWindow,

            @Schema(type = "string", example = "P30D") @Nullable
            Duration guestLinkLifetime,

            @Schema(type = "string", example = "PT5M") @Nullable
            Duration forgePollInterval,

            @Schema(type = "string", example = "PT1S") @Nullable
            Duration forgeWriteInterval,

            @Nullable Integer apiRateLimit,
            @Nullable Integer pluginErrorThreshold,
            @Nullable Boolean mfaEnabled,
            @Nullable Boolean slaEnabled) {

        public static Change ofSecondFactors(boolean enabled) {
            return new Change(null, null, null, null, null, null, null, enabled, null);
        }
    }

    /** Published in the transaction that changed them. */
    public record Changed(Settings before, Settings after) {}

    static final String PLAIN_NAME = "Loopdesk";

    static Settings initial(String siteName) {
        return new Settings(
                siteName,
                Duration.ofDays(7),
                Duration.ofDays(30),
                Duration.ofMinutes(5),
                Duration.ofSeconds(1),
                600,
                50,
                true,
                true);
    }

    Settings with(Change change) {
        var check = new FieldCheck();
        var changed = new Settings(
                requireNonNullElse(
                        check.optionalLine("site_name", requireNonNullElse(change.siteName(), siteName), 60),
                        PLAIN_NAME),
                span(check, "reopen_window", change.reopenWindow(), reopenWindow, 0),
                span(check, "guest_link_lifetime", change.guestLinkLifetime(), guestLinkLifetime, 1),
                span(check, "forge_poll_interval", change.forgePollInterval(), forgePollInterval, 1),
                span(check, "forge_write_interval", change.forgeWriteInterval(), forgeWriteInterval, 0),
                requireNonNullElse(change.apiRateLimit(), apiRateLimit),
                requireNonNullElse(change.pluginErrorThreshold(), pluginErrorThreshold),
                requireNonNullElse(change.mfaEnabled(), mfaEnabled),
                requireNonNullElse(change.slaEnabled(), slaEnabled));
        check.that(
                changed.apiRateLimit >= 0 && changed.apiRateLimit <= 1_000_000,
                "api_rate_limit",
                "Choose from 0, for no limit, to 1,000,000.");
        check.that(
                changed.pluginErrorThreshold >= 0 && changed.pluginErrorThreshold <= 100,
                "plugin_error_threshold",
                "Choose from 0 to 100.");
        check.done();
        return changed;
    }

    private static Duration span(
            FieldCheck check, String field, @Nullable Duration given, Duration present, int leastSeconds) {
        Duration span = requireNonNullElse(given, present);
        check.that(
                !span.isNegative() && span.toSeconds() >= leastSeconds && span.compareTo(Duration.ofDays(365)) <= 0,
                field,
                "Choose between %s and 365 days.".formatted(leastSeconds == 0 ? "zero" : "one second"));
        check.that(span.toNanosPart() == 0, field, "Use whole seconds.");
        return span;
    }
}
