package dev.loopdesk.forge.access;

import com.github.kagkarlsson.scheduler.task.Task;
import dev.loopdesk.catalog.ForgeKind;
import dev.loopdesk.forge.client.Credential;
import dev.loopdesk.forge.client.ForgeRefused;
import dev.loopdesk.forge.client.ForgeServer;
import dev.loopdesk.platform.BackgroundWork;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Install;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.Transactions;
import dev.loopdesk.platform.database.AdvisoryLocks;
import dev.loopdesk.platform.database.ConfigurationCache;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.Repository;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Keeps tokens encrypted, and hands each out only for the server it was given for. */
@Service
public class Credentials {

    interface Store extends Repository<StoredCredential, String> {

        StoredCredential save(StoredCredential credential);

        Optional<StoredCredential> findById(String id);

        Optional<StoredCredential> findFirstByServerAndLoginOrderById(ForgeServer server, String login);

        @Transactional
        @Modifying
        @Query("""
                delete from StoredCredential c where c.createdAt < ?1
                and not exists (from RepositoryConnection r where r.credentialId = c.id)""")
        void deleteUnused(Instant createdBefore);
    }

    private final Store store;
    private final OAuthApps oauth;
    private final SecretBox secrets;
    private final Install install;
    private final Transactions transactions;
    private final Clock clock;
    private final AdvisoryLocks advisoryLocks;
    private final ConfigurationCache cache;

    Credentials(
            Store store,
            OAuthApps oauth,
            SecretBox secrets,
            Install install,
            Transactions transactions,
            Clock clock,
            AdvisoryLocks advisoryLocks,
            ConfigurationCache cache) {
        this.store = store;
        this.oauth = oauth;
        this.secrets = secrets;
        this.install = install;
        this.transactions = transactions;
        this.clock = clock;
        this.advisoryLocks = advisoryLocks;
        this.cache = cache;
    }

    public static @Nullable String check(FieldCheck check, String field, @Nullable String typed) {
        String token = check.optionalLine(field, typed, 2000);
        check.that(token == null || token.matches("[!-~]+"), field, "A token has no spaces or accents. Copy it again.");
        return token;
    }

    /** Returns the credential's id. */
    public String keep(ForgeServer server, String token) {
        return keep(server, new OAuthApps.Grant(token, null, null));
    }

    String keep(ForgeServer server, OAuthApps.Grant grant) {
        return store.save(new StoredCredential(server, grant, secrets, clock.instant()))
                .getId();
    }

    /** Forgejo voids an account's earlier refresh tokens with each new one, so a new grant replaces the stored one. */
    String keepAsOnlyGrantOf(String login, ForgeServer server, OAuthApps.Grant grant) {
        String account = login.toLowerCase(Locale.ROOT);
        String id = store.findFirstByServerAndLoginOrderById(server, account)
                .map(StoredCredential::getId)
                .orElseGet(() -> keep(server, grant));
        return advisoryLocks.callLocked(
                "credential " + id,
                () -> transactions.call(() -> {
                    StoredCredential stored = require(id);
                    stored.take(grant, secrets, clock.instant());
                    stored.grantedAnewTo(account, clock.instant());
                    return id;
                }));
    }

    public Optional<ForgeServer> serverOf(String id) {
        return store.findById(id).map(StoredCredential::server);
    }

    public Credential open(String id) {
        StoredCredential stored = cache.rows(StoredCredential.class, "").stream()
                .filter(known -> known.getId().equals(id))
                .findFirst()
                .orElseGet(() -> require(id));
        if (!stored.isRenewable()) {
            return Credential.of(secrets.open(stored.sealedToken()));
        }
        return new Credential() {
            @Override
            public String key() {
                return id;
            }

            @Override
            public String token() {
                return freshToken(id);
            }
        };
    }

    /** The operator's own token, for the operator's own Forgejo and organization. */
    public Optional<Credential> ofInstall(ForgeServer server) {
        return install.text("FORGEJO_URL")
                .filter(url -> Organization.isInFirst()
                        && ForgeServer.of(ForgeKind.FORGEJO, url).equals(server))
                .flatMap(url -> install.text("FORGEJO_API_TOKEN"))
                .map(Credential::of);
    }

    /** A refresh token may work only once, so renewal runs under a lock, and only the first caller renews. */
    private String freshToken(String id) {
        StoredCredential stored = require(id);
        if (stored.dueRenewal(clock.instant()).isPresent()) {
            stored = advisoryLocks.callLocked("credential " + id, () -> renewed(require(id)));
        }
        return secrets.open(stored.sealedToken());
    }

    private StoredCredential renewed(StoredCredential stored) {
        return stored.dueRenewal(clock.instant())
                .map(token -> oauth.renew(stored.server(), secrets.open(token)))
                .map(grant -> transactions.call(() -> {
                    StoredCredential current = require(stored.getId());
                    current.take(grant, secrets, clock.instant());
                    return current;
                }))
                .orElse(stored);
    }

    private StoredCredential require(String id) {
        return store.findById(id).orElseThrow(() -> new ForgeRefused("The project's token is gone. Connect it again."));
    }

    @Bean
    Task<Void> purgeCredentials(BackgroundWork background) {
        return background.every(
                Duration.ofHours(1),
                "purge-forge-credentials",
                () -> store.deleteUnused(clock.instant().minus(Duration.ofHours(1))));
    }
}
