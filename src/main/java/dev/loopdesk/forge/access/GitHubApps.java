package dev.loopdesk.forge.access;

import dev.loopdesk.catalog.ForgeKind;
import dev.loopdesk.federation.GitHubAppClient;
import dev.loopdesk.forge.client.ForgeServer;
import dev.loopdesk.platform.CannotStart;
import dev.loopdesk.platform.Install;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.SecretBox;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PrivateKey;
import java.time.Clock;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.data.repository.Repository;
import org.springframework.stereotype.Component;

/** Finds the desk's GitHub App: the operator's variables win over one that an admin made. */
@Component
public class GitHubApps implements GitHubAppClient {

    interface Store extends Repository<StoredGitHubApp, String> {

        StoredGitHubApp save(StoredGitHubApp app);

        Optional<StoredGitHubApp> findFirstBy();

        void delete(StoredGitHubApp app);
    }

    private final Store store;
    private final SecretBox secrets;
    private final Install install;
    private final Clock clock;

    GitHubApps(Store store, SecretBox secrets, Install install, Clock clock) {
        this.store = store;
        this.secrets = secrets;
        this.install = install;
        this.clock = clock;
        // A key that cannot be read should stop the start, not the first ticket.
        fromVariables(install);
    }

    public Optional<GitHubApp> current() {
        return fromVariables(install).filter(app -> Organization.isInFirst()).or(() -> store.findFirstBy()
                .map(app -> app.open(secrets, clock.instant())));
    }

    @Override
    public Optional<GitHubAppClient.Credentials> credentials() {
        return store.findFirstBy().flatMap(app -> app.oauthClient(secrets));
    }

    static Optional<GitHubApp> fromVariables(Install install) {
        return install.text("GITHUB_APP_ID")
                .map(id -> new GitHubApp(
                        install.text("GITHUB_APP_API_URL")
                                .map(url -> ForgeServer.of(ForgeKind.GITHUB, url))
                                .orElse(ForgeServer.GITHUB_COM),
                        id,
                        install.text("GITHUB_APP_SLUG").orElse(null),
                        key(install.text("GITHUB_APP_PRIVATE_KEY").orElse("")),
                        Stream.of("GITHUB_APP_WEBHOOK_SECRET", "GITHUB_APP_OLD_WEBHOOK_SECRET")
                                .flatMap(name -> install.text(name).stream())
                                .toList(),
                        true));
    }

    private static PrivateKey key(String textOrPath) {
        try {
            return GitHubApp.keyFrom(
                    textOrPath.contains("-----BEGIN") ? textOrPath : textOf(Files.readAllBytes(Path.of(textOrPath))));
        } catch (IOException | IllegalArgumentException | IllegalStateException e) {
            throw new CannotStart(
                    "GITHUB_APP_PRIVATE_KEY is neither a private key in PEM form nor the path of a readable one.",
                    "Give the path of the .pem file from GitHub, or its text with \\n for each line end.");
        }
    }

    /** PEM is plain ASCII, so dropping all else undoes a byte-order mark and UTF-16 alike. */
    private static String textOf(byte[] file) {
        return new String(file, StandardCharsets.ISO_8859_1).replaceAll("[^\\n -~]", "");
    }
}
