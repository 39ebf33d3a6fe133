package dev.loopdesk.plugin;

import dev.loopdesk.identity.People;
import dev.loopdesk.notification.Notice;
import dev.loopdesk.notification.Outbox;
import dev.loopdesk.notification.ReaderRole;
import dev.loopdesk.notification.Templates;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.settings.SettingsStore;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.springframework.stereotype.Component;

/** Disables a plugin when too many of its recent runs have failed, and tells the admins. */
@Component
class PluginCircuitBreaker {

    record Disabled(String plugin, String error, String url) {}

    private static final String DISABLED = "plugin_disabled";
    private static final Duration WINDOW = Duration.ofMinutes(10);
    private static final int FEWEST_RUNS = 5;

    private final PluginRun.Store runs;
    private final SettingsStore settings;
    private final Templates templates;
    private final Outbox outbox;
    private final People people;
    private final Site site;
    private final Clock clock;

    PluginCircuitBreaker(
            PluginRun.Store runs,
            SettingsStore settings,
            Templates templates,
            Outbox outbox,
            People people,
            Site site,
            Clock clock) {
        this.runs = runs;
        this.settings = settings;
        this.templates = templates;
        this.outbox = outbox;
        this.people = people;
        this.site = site;
        this.clock = clock;
    }

    void disableIfFailing(Plugin plugin, String error) {
        Instant since = Collections.max(List.of(clock.instant().minus(WINDOW), plugin.enabledAt()));
        long all = runs.countFinished(plugin.getId(), since, false);
        long failed = runs.countFinished(plugin.getId(), since, true);
        if (all >= FEWEST_RUNS && failed * 100 > all * settings.current().pluginErrorThreshold()) {
            plugin.disable("%d of its last %d runs failed.".formatted(failed, all));
            String url = site.url("/admin/plugins/" + plugin.getId());
            Notice notice = Notice.of(
                    DISABLED,
                    templates.renderShipped(
                            DISABLED, new Disabled(plugin.manifest().title(), error, url)),
                    url,
                    ReaderRole.ADMIN);
            people.staff().stream()
                    .filter(person -> person.role().includes(Role.ADMIN))
                    .forEach(admin -> outbox.tell(admin, notice));
        }
    }
}
