package dev.loopdesk.platform.settings;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Tokens;
import dev.loopdesk.platform.audit.Audited;
import dev.loopdesk.platform.database.ConfigurationCache;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.web.multipart.MultipartFile;

/** The name and logo at the top of every page. */
@Service
public class Branding {

    /** {@code logoVersion} changes with the logo, and is null without one. */
    @Schema(name = "Branding")
    public record View(String siteName, @Nullable String logoVersion) {

        public static final View PLAIN = new View(Settings.PLAIN_NAME, null);
    }

    private final JdbcClient database;
    private final ConfigurationCache cache;

    Branding(JdbcClient database, ConfigurationCache cache) {
        this.database = database;
        this.cache = cache;
    }

    public View current() {
        return cache.value("branding", View.class, () -> database.sql(
                        "select site_name, logo_version from settings where organization_id = ?")
                .param(Organization.currentId())
                .query(View.class)
                .optional()
                .orElse(View.PLAIN));
    }

    public Optional<Logo> logo() {
        return database.sql("select logo_type, logo from settings where organization_id = ? and logo is not null")
                .param(Organization.currentId())
                .query((row, number) -> new Logo(row.getString(1), row.getBytes(2)))
                .optional();
    }

    @Audited("logo.changed")
    public View changeLogo(Caller caller, MultipartFile file) {
        caller.require(Role.ADMIN);
        Logo logo = Logo.of(file);
        return store(logo.mediaType(), logo.content(), Tokens.random().substring(0, 8));
    }

    @Audited("logo.removed")
    public View removeLogo(Caller caller) {
        caller.require(Role.ADMIN);
        return store(null, null, null);
    }

    private View store(@Nullable String type, byte @Nullable [] content, @Nullable String version) {
        database.sql("update settings set logo_type = ?, logo = ?, logo_version = ? where organization_id = ?")
                .params(type, content, version, Organization.currentId())
                .update();
        Organization.noteChangedConfiguration();
        return current();
    }
}
