package dev.loopdesk.forge.access;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.loopdesk.catalog.ForgeKind;
import dev.loopdesk.catalog.Project;
import dev.loopdesk.catalog.Projects;
import dev.loopdesk.forge.client.ForgeFailure;
import dev.loopdesk.forge.client.ForgeServer;
import dev.loopdesk.forge.client.Remote;
import dev.loopdesk.forge.github.GitHubDriver;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.Tokens;
import dev.loopdesk.platform.Transactions;
import dev.loopdesk.platform.audit.Audited;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** What an admin does with the GitHub App: make it from a manifest, look at it, change its secret, forget it. */
@Service
public class GitHubAppSetup {

    public static final String PAGE = "/admin/forges";
    public static final String CREATED = PAGE + "/github-app/created";
    public static final String INSTALLED = PAGE + "/github-app/installed";
    public static final String WEBHOOK = "/webhooks/github";

    @Schema(name = "GitHubApp")
    public record View(
            String appId,
            String baseUrl,
            @Nullable String installUrl,
            String webhookUrl,
            boolean fromVariables,
            List<Installation.View> installations) {}

    /** The form that the admin's browser sends to GitHub. */
    public record Handover(String baseUrl, String action, String manifest) {}

    private final GitHubApps apps;
    private final GitHubApps.Store store;
    private final Installations installations;
    private final ForgeServers servers;
    private final GitHubDriver github;
    private final SecretBox secrets;
    private final Site site;
    private final Transactions transactions;
    private final Clock clock;
    private final Projects projects;

    GitHubAppSetup(
            GitHubApps apps,
            GitHubApps.Store store,
            Installations installations,
            ForgeServers servers,
            GitHubDriver github,
            SecretBox secrets,
            Site site,
            Transactions transactions,
            Clock clock,
            Projects projects) {
        this.projects = projects;
        this.apps = apps;
        this.store = store;
        this.installations = installations;
        this.servers = servers;
        this.github = github;
        this.secrets = secrets;
        this.site = site;
        this.transactions = transactions;
        this.clock = clock;
    }

    public Optional<View> show(Caller caller) {
        caller.require(Role.ADMIN);
        return apps.current().map(app -> {
            String path = app.server().baseUrl().endsWith("/api/v3") ? "/github-apps/" : "/apps/";
            String installUrl =
                    app.slug() == null ? null : app.server().webUrl() + path + app.slug() + "/installations/new";
            return new View(
                    app.id(),
                    app.server().baseUrl(),
                    installUrl,
                    site.url(WEBHOOK),
                    app.fromVariables(),
                    installations.all());
        });
    }

    public Handover handover(
            Caller caller,
            @Nullable String baseUrl,
            @Nullable String typedOrganization,
            boolean signsIn,
            String state) {
        requireNone(caller);
        var check = new FieldCheck();
        ForgeServer server = servers.read(check, "app.", ForgeKind.GITHUB, baseUrl);
        String organization = check.optionalLine("app.organization", typedOrganization, 100);
        check.that(
                organization == null || organization.matches("[\\w-]+"),
                "app.organization",
                "Enter the name as it appears in the organization's URL.");
        check.done();

        // GitHub refuses an App whose webhook it cannot reach. Such an install relies on polling.
        boolean reachable = !site.host().matches("localhost|127\\..*|\\[::1]");
        ObjectNode manifest = JsonNodeFactory.instance
                .objectNode()
                .put("name", Text.shorten("Loopdesk " + site.host(), 34))
                .put("url", site.url(""))
                .put("redirect_url", site.url(CREATED))
                .put("setup_url", site.url(INSTALLED))
                .put("public", false);
        manifest.putObject("hook_attributes")
                .put("url", reachable ? site.url(WEBHOOK) : "https://example.com" + WEBHOOK)
                .put("active", reachable);
        ObjectNode permissions =
                manifest.putObject("default_permissions").put("issues", "write").put("metadata", "read");
        ArrayNode events = manifest.putArray("default_events")
                .add("issues")
                .add("issue_comment")
                .add("repository");
        if (projects.all().stream().anyMatch(project -> project.resolveOn() == Project.ResolveOn.RELEASE)) {
            permissions.put("contents", "read").put("pull_requests", "read");
            events.add("release");
        }
        manifest.putArray("callback_urls").add(site.url("/login/with/github/callback"));
        if (signsIn) {
            permissions.put("emails", "read");
            Optional.ofNullable(organization).ifPresent(withTeams -> permissions.put("members", "read"));
        }
        String owner = organization == null ? "" : "/organizations/" + organization;
        return new Handover(
                server.baseUrl(), server.webUrl() + owner + "/settings/apps/new?state=" + state, manifest.toString());
    }

    @Audited("github_app.added")
    public void finish(Caller caller, String baseUrl, String code) {
        requireNone(caller);
        GitHubAppApi.Created created = ForgeFailure.asRefusal(
                () -> github.client(baseUrl, null).api(GitHubAppApi.class).convert(code));
        store.save(new StoredGitHubApp(new ForgeServer(ForgeKind.GITHUB, baseUrl), created, secrets));
    }

    /** The new secret is stored before GitHub hears of it, so no delivery meets a secret we do not know. */
    @Audited("github_app.secret_rotated")
    public void rotateSecret(Caller caller) {
        GitHubApp app = requireStored(caller);
        String next = Tokens.random();
        changeSecret(secret -> secret.rotatedTo(secrets.seal(next)));
        ForgeFailure.asRefusal(() -> {
            installations.asApp(app).changeHook(new Remote.HookConfig(null, null, next));
            return true;
        });
        changeSecret(secret -> secret.confirmedAt(clock.instant()));
    }

    @Audited("github_app.removed")
    public void forget(Caller caller) {
        requireStored(caller);
        transactions.run(() -> {
            store.findFirstBy().ifPresent(store::delete);
            installations.forgetAll();
        });
    }

    private void changeSecret(UnaryOperator<WebhookSecret> change) {
        transactions.run(() -> store.findFirstBy().orElseThrow().changeSecret(change));
    }

    private void requireNone(Caller caller) {
        caller.require(Role.ADMIN);
        if (apps.current().isPresent()) {
            throw Refused.conflict("already_taken", "This desk has a GitHub App already.");
        }
    }

    private GitHubApp requireStored(Caller caller) {
        caller.require(Role.ADMIN);
        GitHubApp app = installations.requireApp();
        if (app.fromVariables()) {
            throw Refused.conflict(
                    "set_by_operator", "This App comes from the GITHUB_APP_* variables. Change it there.");
        }
        return app;
    }
}
