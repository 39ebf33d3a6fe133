package dev.loopdesk.plugin;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.Transactions;
import dev.loopdesk.platform.audit.Audited;
import dev.loopdesk.platform.files.FileStore;
import dev.loopdesk.platform.http.AddressGuard;
import dev.loopdesk.platform.http.OutboundHttp;
import dev.loopdesk.platform.paging.Finder;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import dev.loopdesk.ticket.Uploads;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.EntityManager;
import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.InputStreamSource;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
public class PluginAdmin {

    @Schema(name = "PluginSource", requiredProperties = "url")
    public record Download(@Nullable String url) {}

    /** Settings left out stay as they are, and so does a secret that is given as empty. */
    @Schema(name = "PluginChange")
    public record Change(
            @Nullable Boolean enabled, @Nullable Map<String, String> settings) {}

    private static final int LARGEST = 2 * 1024 * 1024;
    private static final int MOST = 20;
    private static final Finder.By<PluginRun> NEWEST =
            new Finder.By<>("createdAt", run -> run.view().createdAt(), true);

    private final Plugin.Store plugins;
    private final PluginRun.Store runs;
    private final Sandbox sandbox;
    private final FileStore files;
    private final Uploads uploads;
    private final OutboundHttp http;
    private final AddressGuard guard;
    private final SecretBox secrets;
    private final EntityManager entities;
    private final Clock clock;
    private final Transactions transactions;

    PluginAdmin(
            Plugin.Store plugins,
            PluginRun.Store runs,
            Sandbox sandbox,
            FileStore files,
            Uploads uploads,
            OutboundHttp http,
            AddressGuard guard,
            SecretBox secrets,
            EntityManager entities,
            Clock clock,
            Transactions transactions) {
        this.plugins = plugins;
        this.runs = runs;
        this.sandbox = sandbox;
        this.files = files;
        this.uploads = uploads;
        this.http = http;
        this.guard = guard;
        this.secrets = secrets;
        this.entities = entities;
        this.clock = clock;
        this.transactions = transactions;
    }

    public List<Plugin.View> list(Caller caller) {
        caller.require(Role.ADMIN);
        return plugins.all().stream().map(this::view).toList();
    }

    public Plugin.View show(Caller caller, String id) {
        return view(find(caller, id));
    }

    /** The plugin's runs that failed or logged something. */
    public Paged<PluginRun.View> runs(Caller caller, String id, Paging paging) {
        return new Finder<>(entities, PluginRun.class)
                .where(
                        "e.pluginId = ? and (e.error is not null or e.log <> '')",
                        find(caller, id).getId())
                .page(NEWEST, paging)
                .map(PluginRun::view);
    }

    @Audited("plugin.installed")
    public Plugin.View install(Caller caller, InputStreamSource file) {
        caller.require(Role.ADMIN);
        try (InputStream content = file.getInputStream()) {
            return install(content.readNBytes(LARGEST + 1));
        } catch (IOException e) {
            throw Uploads.unavailable(e);
        }
    }

    @Audited("plugin.installed")
    public Plugin.View install(Caller caller, Download download) {
        caller.require(Role.ADMIN);
        var check = new FieldCheck();
        String url = check.line("url", download.url(), 2000);
        guard.objectionToEndpoint(url).ifPresent(objection -> check.that(false, "url", objection));
        check.done();
        try {
            return install(http.download(url, LARGEST + 1));
        } catch (IOException | IllegalArgumentException e) {
            throw Refused.invalid("url", "It cannot be fetched: " + e.getMessage());
        }
    }

    @Transactional
    @Audited("plugin.changed")
    public Plugin.View change(Caller caller, String id, Change change) {
        Plugin plugin = find(caller, id);
        boolean enabled = requireNonNullElse(change.enabled(), plugin.isEnabled());
        Map<String, String> given = requireNonNullElse(change.settings(), Map.of());
        Map<String, String> values = new HashMap<>(plugin.settings(secrets));
        var check = new FieldCheck();
        for (Manifest.Setting setting : plugin.manifest().configSchema()) {
            String field = "settings." + setting.key();
            String value = check.optionalLine(field, given.get(setting.key()), 4000);
            if (value != null || (!setting.secret() && given.containsKey(setting.key()))) {
                values.compute(setting.key(), (key, before) -> value);
            }
            check.that(
                    !enabled || !setting.required() || values.containsKey(setting.key()), field, "This is required.");
        }
        check.done();
        plugin.configure(values, secrets);
        if (enabled) {
            plugin.enable(clock.instant());
        } else if (plugin.isEnabled()) {
            plugin.disable(null);
        }
        return view(plugin);
    }

    /** Its settings, panels and log go with it. What it wrote on tickets stays. */
    @Transactional
    @Audited("plugin.uninstalled")
    public void uninstall(Caller caller, String id) {
        Plugin plugin = find(caller, id);
        plugins.delete(plugin);
        uploads.discard(plugin.fileKey());
    }

    private Plugin.View install(byte[] file) throws IOException {
        if (file.length > LARGEST) {
            throw Refused.tooLarge("file", "A plugin may be 2 MB at most.");
        }
        Manifest manifest = sandbox.inspect(file);
        String key = UUID.randomUUID().toString();
        files.put(key, new ByteArrayResource(file), file.length);
        try {
            return transactions.call(() -> keep(manifest, key));
        } catch (Refused e) {
            uploads.discard(key);
            throw e;
        }
    }

    private Plugin.View keep(Manifest manifest, String key) {
        Optional<Plugin> earlier = plugins.findByName(manifest.name());
        if (earlier.isEmpty() && plugins.all().size() >= MOST) {
            throw Refused.invalid("file", "There are %d plugins already.".formatted(MOST));
        }
        earlier.ifPresent(plugin -> {
            uploads.discard(plugin.fileKey());
            // A setting that was secret must not show because the new version no longer calls it so.
            Map<String, String> kept = new HashMap<>(plugin.settings(secrets));
            kept.keySet().removeIf(name -> plugin.manifest().configSchema().stream()
                    .filter(manifest.configSchema()::contains)
                    .noneMatch(setting -> setting.key().equals(name)));
            plugin.configure(kept, secrets);
            plugin.upgrade(manifest, key);
        });
        return view(earlier.orElseGet(() -> plugins.save(new Plugin(manifest, key))));
    }

    private Plugin.View view(Plugin plugin) {
        return plugin.view(
                secrets, runs.countFinished(plugin.getId(), clock.instant().minus(Duration.ofDays(1)), true));
    }

    private Plugin find(Caller caller, String id) {
        caller.require(Role.ADMIN);
        return plugins.findById(id).orElseThrow(() -> Refused.notFound("plugin"));
    }
}
