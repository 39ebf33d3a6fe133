package dev.loopdesk.forge.access;

import dev.loopdesk.catalog.ForgeKind;
import dev.loopdesk.forge.client.ForgeServer;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Install;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.http.AddressGuard;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;

/** Reads the address of a forge as an admin entered it. */
@Component
public class ForgeServers {

    private final AddressGuard guard;
    private final Install install;
    private final GitHubApps apps;

    ForgeServers(AddressGuard guard, Install install, GitHubApps apps) {
        this.guard = guard;
        this.install = install;
        this.apps = apps;
    }

    /** Without a URL, this is the install's own server of that kind. {@code prefix} starts the names of the fields. */
    public ForgeServer read(FieldCheck check, String prefix, @Nullable ForgeKind kind, @Nullable String typed) {
        if (kind == null) {
            throw Refused.invalid(prefix + "kind", "Choose one of: github, forgejo.");
        }
        String field = prefix + "base_url";
        String usual = kind == ForgeKind.FORGEJO
                ? install.text("FORGEJO_URL").orElse(null)
                : apps.current()
                        .map(GitHubApp::server)
                        .orElse(ForgeServer.GITHUB_COM)
                        .baseUrl();
        ForgeServer server = ForgeServer.of(kind, check.line(field, StringUtils.hasText(typed) ? typed : usual, 300));
        if (check.passed(field)) {
            guard.objectionTo(server.baseUrl()).ifPresent(objection -> check.refuse(field, objection));
        }
        return server;
    }
}
