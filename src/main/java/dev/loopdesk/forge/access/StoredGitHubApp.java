package dev.loopdesk.forge.access;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.federation.GitHubAppClient;
import dev.loopdesk.forge.client.ForgeServer;
import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.Tokens;
import dev.loopdesk.platform.database.Owned;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An App that was made through the manifest flow. */
@Entity
@Table(name = "github_app")
class StoredGitHubApp extends Owned {

    private ForgeServer server;
    private long appId;
    private String slug;
    private String sealedKey;
    private WebhookSecret webhookSecret;

    /** Null, like its secret, for an App that was made before these were kept. */
    private @Nullable String clientId;

    private @Nullable String sealedClientSecret;

    protected StoredGitHubApp() {}

    StoredGitHubApp(ForgeServer server, GitHubAppApi.Created created, SecretBox secrets) {
        this.server = server;
        this.appId = created.id();
        this.slug = created.slug();
        this.sealedKey = secrets.seal(created.pem());
        this.webhookSecret =
                WebhookSecret.of(secrets.seal(requireNonNullElse(created.webhookSecret(), Tokens.random())));
        this.clientId = created.clientId();
        this.sealedClientSecret =
                Optional.ofNullable(created.clientSecret()).map(secrets::seal).orElse(null);
    }

    Optional<GitHubAppClient.Credentials> oauthClient(SecretBox secrets) {
        return clientId == null || sealedClientSecret == null
                ? Optional.empty()
                : Optional.of(
                        new GitHubAppClient.Credentials(server.webUrl(), clientId, secrets.open(sealedClientSecret)));
    }

    void changeSecret(UnaryOperator<WebhookSecret> change) {
        webhookSecret = change.apply(webhookSecret);
    }

    GitHubApp open(SecretBox secrets, Instant now) {
        return new GitHubApp(
                server,
                String.valueOf(appId),
                slug,
                GitHubApp.keyFrom(secrets.open(sealedKey)),
                Stream.concat(Stream.of(webhookSecret.sealed()), webhookSecret.oldAt(now).stream())
                        .map(secrets::open)
                        .toList(),
                false);
    }
}
