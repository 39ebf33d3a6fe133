package dev.loopdesk.plugin;

import static java.util.Objects.requireNonNull;

import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.database.ConfigurationEntity;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.Entity;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.Repository;

@Entity
public class Plugin extends ConfigurationEntity {

    @Schema(name = "Plugin")
    public record View(
            String id,
            String name,
            Manifest manifest,
            boolean enabled,
            @Nullable String disabledBecause,

            @Schema(description = "A secret that is set shows as empty")
            Map<String, String> settings,

            @Schema(description = "In the last 24 hours") long recentErrors) {}

    record Settings(Map<String, String> values) {}

    interface Store extends Repository<Plugin, String> {
        Plugin save(Plugin plugin);

        void delete(Plugin plugin);

        Optional<Plugin> findById(String id);

        Optional<Plugin> findByName(String name);

        @Query("from Plugin order by name")
        List<Plugin> all();
    }

    private String name = "";

    @JdbcTypeCode(SqlTypes.JSON)
    private Manifest manifest;

    private String fileKey = "";
    private boolean enabled;
    private @Nullable Instant enabledAt;
    private @Nullable String disabledBecause;
    private String sealedSettings = "";

    protected Plugin() {}

    Plugin(Manifest manifest, String fileKey) {
        this.name = manifest.name();
        this.manifest = manifest;
        this.fileKey = fileKey;
    }

    /** A new version may ask for more permissions, so it is disabled until an admin has reviewed it. */
    void upgrade(Manifest newer, String newerFile) {
        manifest = newer;
        fileKey = newerFile;
        disable(null);
    }

    void enable(Instant now) {
        enabledAt = enabled ? enabledAt : now;
        enabled = true;
        disabledBecause = null;
    }

    void disable(@Nullable String reason) {
        enabled = false;
        disabledBecause = reason;
    }

    void configure(Map<String, String> values, SecretBox secrets) {
        sealedSettings = secrets.seal(new Settings(values));
    }

    Map<String, String> settings(SecretBox secrets) {
        return sealedSettings.isEmpty()
                ? Map.of()
                : secrets.open(sealedSettings, Settings.class).values();
    }

    Manifest manifest() {
        return manifest;
    }

    String fileKey() {
        return fileKey;
    }

    boolean isEnabled() {
        return enabled;
    }

    Instant enabledAt() {
        return requireNonNull(enabledAt);
    }

    View view(SecretBox secrets, long errors) {
        Map<String, String> values = settings(secrets);
        return new View(
                getId(),
                name,
                manifest,
                enabled,
                disabledBecause,
                manifest.configSchema().stream()
                        .filter(setting -> values.containsKey(setting.key()))
                        .collect(Collectors.toMap(
                                Manifest.Setting::key,
                                setting -> setting.secret() ? "" : values.getOrDefault(setting.key(), ""),
                                (first, second) -> first)),
                errors);
    }
}
