package dev.loopdesk.plugin;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.github.kagkarlsson.scheduler.task.Task;
import dev.loopdesk.platform.BackgroundWork;
import dev.loopdesk.platform.Leases;
import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.Workers;
import dev.loopdesk.platform.database.ConfigurationCache;
import dev.loopdesk.ticket.Actor;
import dev.loopdesk.ticket.TicketEvent;
import dev.loopdesk.ticket.TicketEvents;
import dev.loopdesk.ticket.Tickets;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Service;

/** Queues events for plugins, to be run after the commit, so that no plugin can hold up or undo a ticket's step. */
@Service
public class PluginRuns {

    private final Plugin.Store plugins;
    private final PluginRun.Store runs;
    private final Tickets tickets;
    private final TicketEvents events;
    private final ConfigurationCache cache;
    private final SecretBox secrets;
    private final ObjectMapper json;
    private final Workers.Pool pool;

    PluginRuns(
            Plugin.Store plugins,
            PluginRun.Store runs,
            PluginRunner runner,
            Tickets tickets,
            TicketEvents events,
            ConfigurationCache cache,
            SecretBox secrets,
            ObjectMapper json,
            Leases leases) {
        this.plugins = plugins;
        this.runs = runs;
        this.tickets = tickets;
        this.events = events;
        this.cache = cache;
        this.secrets = secrets;
        this.json = json;
        this.pool = leases.serve("plugins", 2, Leases.Table.countingAttempts("plugin_run"), id -> runs.findById(id)
                .ifPresent(runner::run));
    }

    /** For a process step. Returns false if no such plugin is enabled. */
    public boolean queueStep(String pluginName, String ticketId, String stepId) {
        Optional<Plugin> plugin = plugins.findByName(pluginName).filter(Plugin::isEnabled);
        plugin.ifPresent(found -> queue(found, events.atStep(tickets.get(ticketId), stepId)));
        return plugin.isPresent();
    }

    /**
     * Events that a plugin caused go to no plugin, so that plugins cannot trigger themselves or each other in a loop.
     */
    public void queue(TicketEvent event) {
        if (event.actor().role() != Actor.Kind.PLUGIN) {
            cache.rows(Plugin.class, "order by name").stream()
                    .filter(plugin -> plugin.isEnabled()
                            && event.event().isAmong(plugin.manifest().events()))
                    .forEach(plugin -> queue(plugin, event));
        }
    }

    @Bean
    Task<Void> purgePluginRuns(BackgroundWork background, Clock clock) {
        return background.every(
                Duration.ofDays(1),
                "purge-plugin-runs",
                () -> runs.deleteFinishedBefore(clock.instant().minus(Duration.ofDays(7))));
    }

    private void queue(Plugin plugin, TicketEvent event) {
        runs.save(new PluginRun(
                plugin, event, secrets.seal(json.valueToTree(event).toString())));
        pool.wakeAfterCommit();
    }
}
