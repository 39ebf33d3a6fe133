package dev.loopdesk.sla;

import dev.loopdesk.catalog.Classification;
import dev.loopdesk.catalog.Priority;
import dev.loopdesk.catalog.Project;
import dev.loopdesk.platform.database.ConfigurationCache;
import dev.loopdesk.platform.settings.SettingsStore;
import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Sets a ticket's clock from the policies and calendars. */
@Service
public class ServiceLevels {

    private final SettingsStore settings;
    private final ConfigurationCache cache;

    ServiceLevels(SettingsStore settings, ConfigurationCache cache) {
        this.settings = settings;
        this.cache = cache;
    }

    /** Puts the clock under the most specific policy, or under none. */
    public void match(SlaClock clock, Project project, Priority priority, Classification path) {
        boolean enabled = settings.current().slaEnabled();
        SlaTargets promise = cache.rows(SlaPolicy.class, "order by id").stream()
                .filter(policy -> enabled && policy.covers(project, priority, path))
                .max(Comparator.comparingInt(policy -> policy.specificity(path)))
                .map(SlaPolicy::promise)
                .orElse(null);
        clock.keep(promise, workingTimeOf(promise));
    }

    /** Starts or pauses the clock. It keeps its targets, even if the policy has since been changed or deleted. */
    public void setRunning(SlaClock clock, boolean running, Instant now) {
        if (clock.setRunning(running, now) && running) {
            clock.keep(clock.promise(), workingTimeOf(clock.promise()));
        }
    }

    private WorkingTime workingTimeOf(@Nullable SlaTargets promise) {
        return Optional.ofNullable(promise)
                .map(SlaTargets::calendarId)
                .flatMap(id -> cache.rows(BusinessCalendar.class, "").stream()
                        .filter(calendar -> calendar.getId().equals(id))
                        .findFirst())
                .map(BusinessCalendar::workingTime)
                .orElse(WorkingTime.ALWAYS);
    }
}
