package dev.loopdesk.platform.settings;

import dev.loopdesk.platform.database.ConfigurationEntity;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Duration;

@Entity
@Table(name = "settings")
class SettingsRow extends ConfigurationEntity {

    private String siteName = Settings.PLAIN_NAME;
    private long reopenWindowSeconds;
    private long guestLinkLifetimeSeconds;
    private long forgePollIntervalSeconds;
    private long forgeWriteIntervalSeconds;
    private int apiRateLimit;
    private int pluginErrorThreshold;

    Settings read() {
        return new Settings(
                siteName,
                Duration.ofSeconds(reopenWindowSeconds),
                Duration.ofSeconds(guestLinkLifetimeSeconds),
                Duration.ofSeconds(forgePollIntervalSeconds),
                Duration.ofSeconds(forgeWriteIntervalSeconds),
                apiRateLimit,
                pluginErrorThreshold);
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
