package dev.loopdesk.platform.settings;

import dev.loopdesk.platform.Install;
import dev.loopdesk.platform.database.ConfigurationEntity;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "settings")
class SettingsRow extends ConfigurationEntity {

    private static final String MFA = "MFA_ENABLED";

    private String siteName = Settings.PLAIN_NAME;
    private long reopenWindowSeconds;
    private long guestLinkLifetimeSeconds;
    private long forgePollIntervalSeconds;
    private long forgeWriteIntervalSeconds;
    private int apiRateLimit;
    private int pluginErrorThreshold;

    /** Null, like {@code slaChoice}, until an admin chooses. The operator's variable holds until then. */
    private @Nullable Boolean mfaChoice;

    private @Nullable Boolean slaChoice;

    /** False for a desk from the time when second factors were off unless the operator said otherwise. */
    private boolean mfaByDefault = true;

    boolean hasChosenSecondFactors(Install install) {
        return mfaChoice != null ? mfaChoice : install.flag(MFA, false);
    }

    /** A switch that stays as it is remains the operator's. */
    void choose(Settings before, Settings after) {
        if (after.mfaEnabled() != before.mfaEnabled()) {
            mfaChoice = after.mfaEnabled();
        }
        if (after.slaEnabled() != before.slaEnabled()) {
            slaChoice = after.slaEnabled();
        }
    }

    Settings read(Install install) {
        return new Settings(
                siteName,
                Duration.ofSeconds(reopenWindowSeconds),
                Duration.ofSeconds(guestLinkLifetimeSeconds),
                Duration.ofSeconds(forgePollIntervalSeconds),
                Duration.ofSeconds(forgeWriteIntervalSeconds),
                apiRateLimit,
                pluginErrorThreshold,
                mfaChoice != null ? mfaChoice : install.flag(MFA, mfaByDefault),
                slaChoice != null ? slaChoice : install.flag("SLA_ENABLED", true));
    }

    void write(Settings settings) {
        siteName = settings.siteName();
        apiRateLimit = settings.apiRateLimit();
        pluginErrorThreshold = settings.pluginErrorThreshold();
        reopenWindowSeconds = settings.reopenWindow().toSeconds();
        guestLinkLifetimeSeconds = settings.guestLinkLifetime().toSeconds();
        forgePollIntervalSeconds = settings.forgePollInterval().toSeconds();
        forgeWriteIntervalSeconds = settings.forgeWriteInterval().toSeconds();
    }
}
