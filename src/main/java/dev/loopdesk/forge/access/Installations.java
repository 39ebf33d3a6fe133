package dev.loopdesk.forge.access;

import dev.loopdesk.forge.client.Credential;
import dev.loopdesk.forge.client.ForgeFailure;
import dev.loopdesk.forge.client.ForgeRefused;
import dev.loopdesk.forge.client.Remote;
import dev.loopdesk.forge.github.GitHubDriver;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Transactions;
import dev.loopdesk.platform.audit.Audited;
import dev.loopdesk.platform.database.RowLocks;
import java.time.Clock;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.data.repository.Repository;
import org.springframework.stereotype.Service;

/** The allow-list of the App's installations, and their tokens. */
@Service
public class Installations {

    interface Store extends Repository<Installation, String> {

        Installation save(Installation installation);

        Optional<Installation> findByExternalId(long id);

        List<Installation> findAllByOrderByAccount();

        void deleteByExternalIdNotIn(Collection<Long> ids);

        void deleteByExternalId(long id);
    }

    private static final String LARGEST_PAGE = "per_page=100";

    private final Store store;
    private final GitHubApps apps;
    private final GitHubDriver github;
    private final RowLocks locks;
    private final Transactions transactions;
    private final Clock clock;
    private final Map<String, GitHubAppApi.Token> tokens = new ConcurrentHashMap<>();

    Installations(
            Store store, GitHubApps apps, GitHubDriver github, RowLocks locks, Transactions transactions, Clock clock) {
        this.store = store;
        this.apps = apps;
        this.github = github;
        this.locks = locks;
        this.transactions = transactions;
        this.clock = clock;
    }

    /** Asks GitHub for the list. The id that GitHub's setup redirect brings could be forged, so it is never used. */
    public void refresh(Caller caller) {
        caller.require(Role.ADMIN);
        GitHubApp app = requireApp();
        List<Remote.Installation> remote =
                ForgeFailure.asRefusal(() -> github.client(app.server().baseUrl(), app.credential(clock))
                        .all("/app/installations", LARGEST_PAGE, Remote.Installation.class));
        transactions.run(() -> {
            store.deleteByExternalIdNotIn(
                    remote.stream().map(Remote.Installation::id).toList());
            remote.forEach(this::note);
        });
    }

    @Audited("installation.decided")
    public Installation.View decide(Caller caller, long id, @Nullable Boolean allowed) {
        caller.require(Role.ADMIN);
        return transactions.call(() -> {
            Installation installation = store.findByExternalId(id).orElseThrow(() -> Refused.notFound("installation"));
            if (allowed != null) {
                installation.decide(allowed ? Installation.Standing.ALLOWED : Installation.Standing.BLOCKED);
            }
            return installation.view();
        });
    }

    /** Handles an installation webhook. Whatever changed, the cached token may no longer be valid. */
    public void hear(String action, Remote.Installation remote) {
        tokens.keySet().removeIf(key -> key.endsWith(" " + remote.id()));
        transactions.run(() -> {
            if (action.equals("deleted")) {
                store.deleteByExternalId(remote.id());
            } else {
                note(remote);
            }
        });
    }

    public boolean isAllowed(long id) {
        return store.findByExternalId(id)
                .filter(known -> known.view().standing() == Installation.Standing.ALLOWED)
                .isPresent();
    }

    /** Finds the installation for a repository that an admin chose. That choice allows it, unless it was blocked. */
    public long findFor(GitHubApp app, String owner, String repo) {
        Remote.Installation remote = ForgeRefused.unlessMissing(() -> asApp(app).installationOn(owner, repo))
                .orElseThrow(
                        () -> new ForgeRefused("The GitHub App is not installed on %s/%s.".formatted(owner, repo)));
        transactions.run(() -> {
            Installation installation = note(remote);
            if (installation.view().standing() == Installation.Standing.NEW) {
                installation.decide(Installation.Standing.ALLOWED);
            }
        });
        return remote.id();
    }

    public String botLogin(GitHubApp app) {
        return asApp(app).identity().slug() + "[bot]";
    }

    public Credential credential(GitHubApp app, long id) {
        Installation.View known = store.findByExternalId(id)
                .map(Installation::view)
                .orElseThrow(() -> new ForgeRefused(
                        "The GitHub App was uninstalled. Install it again, then test the connection."));
        if (known.suspended() || known.standing() != Installation.Standing.ALLOWED) {
            throw new ForgeRefused("The GitHub App's installation on %s is %s."
                    .formatted(known.account(), known.suspended() ? "suspended" : "not allowed"));
        }
        String key = app.credential(clock).key() + " " + id;
        return new Credential() {
            @Override
            public String key() {
                return key;
            }

            @Override
            public String token() {
                GitHubAppApi.Token token = tokens.get(key);
                if (token == null || clock.instant().plusSeconds(300).isAfter(token.expiresAt())) {
                    token = asApp(app).token(id, new GitHubAppApi.Nothing());
                    tokens.put(key, token);
                }
                return token.token();
            }

            @Override
            public boolean discard(String token) {
                tokens.remove(key);
                return true;
            }
        };
    }

    List<Remote.Repository> repositories(GitHubApp app) {
        return all().stream()
                .filter(known -> known.standing() == Installation.Standing.ALLOWED && !known.suspended())
                .flatMap(known -> github
                        .client(app.server().baseUrl(), credential(app, known.id()))
                        .all("/installation/repositories", LARGEST_PAGE, Remote.Repository.class)
                        .stream())
                .toList();
    }

    List<Installation.View> all() {
        return store.findAllByOrderByAccount().stream().map(Installation::view).toList();
    }

    void forgetAll() {
        store.deleteByExternalIdNotIn(List.of());
    }

    GitHubApp requireApp() {
        return apps.current().orElseThrow(() -> Refused.notFound("GitHub App"));
    }

    GitHubAppApi asApp(GitHubApp app) {
        return github.client(app.server().baseUrl(), app.credential(clock)).api(GitHubAppApi.class);
    }

    private Installation note(Remote.Installation remote) {
        locks.advisoryLock("installation " + remote.id());
        Installation installation =
                store.findByExternalId(remote.id()).orElseGet(() -> store.save(new Installation(remote.id())));
        installation.learn(remote);
        return installation;
    }
}
