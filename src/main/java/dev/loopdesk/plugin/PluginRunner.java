package dev.loopdesk.plugin;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.Transactions;
import dev.loopdesk.platform.http.OutboundHttp;
import dev.loopdesk.ticket.EventPayloads;
import java.time.Clock;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Carries out one queued run in the sandbox, outside any transaction, and records how it went. */
@Component
class PluginRunner {

    private static final int MOST_ATTEMPTS = 3;

    private final Plugin.Store plugins;
    private final PluginRun.Store runs;
    private final Sandbox sandbox;
    private final PluginActions actions;
    private final PluginCircuitBreaker breaker;
    private final EventPayloads payloads;
    private final OutboundHttp http;
    private final SecretBox secrets;
    private final ObjectMapper json;
    private final Transactions transactions;
    private final Clock clock;

    PluginRunner(
            Plugin.Store plugins,
            PluginRun.Store runs,
            Sandbox sandbox,
            PluginActions actions,
            PluginCircuitBreaker breaker,
            EventPayloads payloads,
            OutboundHttp http,
            SecretBox secrets,
            ObjectMapper json,
            Transactions transactions,
            Clock clock) {
        this.plugins = plugins;
        this.runs = runs;
        this.sandbox = sandbox;
        this.actions = actions;
        this.breaker = breaker;
        this.payloads = payloads;
        this.http = http;
        this.secrets = secrets;
        this.json = json;
        this.transactions = transactions;
        this.clock = clock;
    }

    void run(PluginRun run) {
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
                actions.apply(plugin, run.view().ticketId(), host.actions());
                finish(run, null, host);
            });
        } catch (PluginFailure | Refused e) {
            String error = host.withoutSecrets(String.valueOf(e.getMessage()));
            transactions.run(() -> finish(run, error, host));
            transactions.run(() -> plugins.findById(plugin.getId())
                    .filter(Plugin::isEnabled)
                    .ifPresent(current -> breaker.disableIfFailing(current, error)));
        }
    }

    private void finish(PluginRun run, @Nullable String error, HostFunctions host) {
        runs.findById(run.getId()).ifPresent(current -> current.finish(error, host.log(), clock.instant()));
    }
}
