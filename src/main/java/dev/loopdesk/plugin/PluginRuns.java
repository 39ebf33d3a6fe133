package dev.loopdesk.plugin;
import dev.loopdesk.platform.database.ConfigurationCache;
import dev.loopdesk.ticket.Cause;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.kagkarlsson.scheduler.task.Task;
import dev.loopdesk.identity.People;
import dev.loopdesk.notification.Notice;
import dev.loopdesk.notification.Outbox;
import dev.loopdesk.notification.ReaderRole;
import dev.loopdesk.notification.Templates;
import dev.loopdesk.platform.BackgroundWork;
import dev.loopdesk.platform.Leases;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.Transactions;
import dev.loopdesk.platform.Workers;
import dev.loopdesk.platform.http.OutboundHttp;
import dev.loopdesk.platform.settings.SettingsStore;
import dev.loopdesk.ticket.Actor;
import dev.loopdesk.ticket.EventPayloads;
import dev.loopdesk.ticket.PluginEdits;
import dev.loopdesk.ticket.Ticket;
import dev.loopdesk.ticket.TicketEvent;
import dev.loopdesk.ticket.TicketEvents;
import dev.loopdesk.ticket.TicketPanels;
import dev.loopdesk.ticket.Tickets;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Service;

/** Queues events for plugins and runs them after the commit, so that no plugin can hold up or undo a ticket's step. */
@Service
public class PluginRuns {

    record Disabled(String plugin, String error, String url) {}

    private static final String DISABLED = "plugin_disabled";
    private static final Duration WINDOW = Duration.ofMinutes(10);
    private static final int FEWEST_RUNS = 5;
    private static final int MOST_ATTEMPTS = 3;

    private final Workers.Crew crew;

    private final Plugin.Store plugins;
    private final PluginRun.Store runs;
    private final PluginPanel.Store panels;
    private final Sandbox sandbox;
    private final PluginEdits edits;
    private final Tickets tickets;
    private final TicketEvents events;
    private final Outbox outbox;
    private final Templates templates;
    private final People people;
    private final SettingsStore settings;
    private final OutboundHttp http;
    private final SecretBox secrets;
    private final ObjectMapper json;
    private final Transactions transactions;
    private final Site site;
    private final Clock clock;
    private final EventPayloads payloads;
    private final ConfigurationCache cache;

    PluginRuns(
            Plugin.Store plugins,
            PluginRun.Store runs,
            PluginPanel.Store panels,
            Sandbox sandbox,
            PluginEdits edits,
            Tickets tickets,
            TicketEvents events,
            Outbox outbox,
            Templates templates,
            People people,
            SettingsStore settings,
            OutboundHttp http,
            SecretBox secrets,
            ObjectMapper json,
            Transactions transactions,
            Site site,
            Clock clock,
            
            Leases leases,
            EventPayloads payloads, ConfigurationCache cache) {
        this.plugins = plugins;
        this.runs = runs;
        this.panels = panels;
        this.sandbox = sandbox;
        this.edits = edits;
        this.tickets = tickets;
        this.events = events;
        this.outbox = outbox;
        this.templates = templates;
        this.people = people;
        this.settings = settings;
        this.http = http;
        this.secrets = secrets;
        this.json = json;
        this.transactions = transactions;
        this.site = site;
        this.clock = clock;

        this.crew = leases.serve("plugins", 2, Leases.Table.countingAttempts("plugin_run"), id -> runs.findById(id).ifPresent(this::run));
        this.payloads = payloads;
        this.cache = cache;
    }

    /** For a process step. Returns false if no such plugin is enabled. */
    public boolean queueStep(String pluginName, String ticketId, String stepId) {
        Optional<Plugin> plugin = plugins.findByName(pluginName).filter(Plugin::isEnabled);
        plugin.ifPresent(found -> queue(found, events.atStep(tickets.get(ticketId), stepId)));
        return plugin.isPresent();
    }

    /** What any plugin did is told to none, so that two cannot keep each other going either. */
    public void queue(TicketEvent event) {
        if (event.actor().role() != Actor.Kind.PLUGIN) {
            cache.rows(Plugin.class, "order by name").stream()
                    .filter(plugin -> plugin.isEnabled()
                            && event.event().isAmong(plugin.manifest().events()))
                    .forEach(plugin -> queue(plugin, event));
        }
    }

    @Bean
    Task<Void> purgePluginRuns(BackgroundWork background) {
        return background.every(
                Duration.ofDays(1),
                "purge-plugin-runs",
                () -> runs.deleteFinishedBefore(clock.instant().minus(Duration.ofDays(7))));
    }

    private void queue(Plugin plugin, TicketEvent event) {
        runs.save(new PluginRun(
                plugin, event, secrets.seal(json.valueToTree(event).toString())));
        crew.wakeAfterCommit();
    }

    private void run(PluginRun run) {
        Plugin plugin = plugins.findById(run.pluginId()).orElseThrow();
        Optional<ObjectNode> event =
                payloads.withPresentText(secrets.open(run.sealedInput().orElseThrow()));
        if (!plugin.isEnabled() || event.isEmpty()) {
            transactions.run(() -> runs.delete(run));
            return;
        }
        var host = new HostFunctions(
                plugin.manifest(), event.get().set("settings", json.valueToTree(plugin.settings(secrets))), http);
        try {
            if (run.attempts() > MOST_ATTEMPTS) {
                throw new PluginFailure("It could not be run. The server's log has the cause.");
            }
            sandbox.run(plugin, host);
            transactions.run(() -> {
                carryOut(plugin, run.view().ticketId(), host.actions());
                finish(run, null, host);
            });
        } catch (PluginFailure | Refused e) {
            String error = host.withoutSecrets(String.valueOf(e.getMessage()));
            transactions.run(() -> finish(run, error, host));
            transactions.run(() -> plugins.findById(plugin.getId())
                    .filter(Plugin::isEnabled)
                    .ifPresent(current -> disableIfFailing(current, error)));
        }
    }

    private void finish(PluginRun run, @Nullable String error, HostFunctions host) {
        runs.findById(run.getId()).ifPresent(current -> current.finish(error, host.log(), clock.instant()));
    }

    private void carryOut(Plugin plugin, String ticketId, List<HostFunctions.Action> actions) {
        if (actions.isEmpty()) {
            return;
        }
        Ticket ticket = edits.lock(ticketId); Cause cause = Cause.by(new Actor(null, plugin.manifest().title(), Actor.Kind.PLUGIN));
        List<TicketPanels.Line> lines = new ArrayList<>();
        for (HostFunctions.Action action : actions) {
            switch (action.kind()) {
                case NOTE, REPLY -> edits.write(ticket, cause, action.first(), action.kind() == Manifest.Permission.NOTE);
                case TAG -> edits.addTag(ticket, cause, action.first());
                case FIELD -> edits.setField(ticket, cause, action.first(), action.second());
                case PANEL ->
                    lines.add(new TicketPanels.Line(
                            Text.storable(action.first(), 60), Text.storable(action.second(), 500)));
            }
        }
        if (!lines.isEmpty()) {
            panels.on(ticketId).stream()
                    .filter(panel -> panel.isOf(plugin))
                    .findFirst()
                    .orElseGet(() -> panels.save(new PluginPanel(plugin.getId(), ticketId)))
                    .show(lines);
        }
    }

    private void disableIfFailing(Plugin plugin, String error) {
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
