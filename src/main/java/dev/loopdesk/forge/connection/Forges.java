package dev.loopdesk.forge.connection;

import dev.loopdesk.catalog.ForgeKind;
import dev.loopdesk.forge.access.Credentials;
import dev.loopdesk.forge.access.GitHubApp;
import dev.loopdesk.forge.access.GitHubApps;
import dev.loopdesk.forge.access.Installations;
import dev.loopdesk.forge.client.Credential;
import dev.loopdesk.forge.client.Forge;
import dev.loopdesk.forge.client.ForgeRefused;
import dev.loopdesk.forge.client.ForgeServer;
import dev.loopdesk.forge.client.ForgeUnavailable;
import dev.loopdesk.forge.client.Remote;
import dev.loopdesk.platform.Transactions;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;

/** Opens a project's repository with the right credential. Call it outside any transaction. */
@Component
public class Forges {

    static final String DISCONNECTED = "The project is not connected to a repository.";

    private final List<Forge.Driver> drivers;
    private final RepositoryConnections connections;
    private final Credentials credentials;
    private final GitHubApps apps;
    private final Installations installations;
    private final Transactions transactions;
    private final ApplicationEventPublisher events;
    private final CachedConnections cached;

    Forges(
            List<Forge.Driver> drivers,
            RepositoryConnections connections,
            Credentials credentials,
            GitHubApps apps,
            Installations installations,
            Transactions transactions,
            ApplicationEventPublisher events,
            CachedConnections cached) {
        this.drivers = drivers;
        this.connections = connections;
        this.credentials = credentials;
        this.apps = apps;
        this.installations = installations;
        this.transactions = transactions;
        this.events = events;
        this.cached = cached;
    }

    /** The project's connection. Asks the forge first if the repository's id or our login is not yet known. */
    public RepositoryConnection connectionOf(String projectId) {
        RepositoryConnection connection =
                connections.findByProjectId(projectId).orElseThrow(() -> new ForgeRefused(DISCONNECTED));
        if (connection.isIntroduced()) {
            return connection;
        }
        identify(connection);
        return connections
                .findByProjectId(projectId)
                .filter(RepositoryConnection::isIntroduced)
                .orElseThrow(() -> new ForgeUnavailable("The project's repository was changed just now."));
    }

    /** Like {@link #connectionOf}, but from the cache, for calls that do not need the current poll state. */
    public RepositoryConnection cachedConnectionOf(String projectId) {
        return cached.of(projectId).filter(RepositoryConnection::isIntroduced).orElseGet(() -> connectionOf(projectId));
    }

    /** Asks the forge who we are and which repository has the project's address. */
    Remote.Repository identify(RepositoryConnection connection) {
        RepositoryAddress address = connection.address();
        Optional<GitHubApp> app = appFor(address.server())
                .filter(found -> connection.credentialId().isEmpty());
        Long installation = app.map(found -> installations.findFor(found, address.owner(), address.repo()))
                .orElse(null);
        connection.actAs("", installation);
        Remote.Repository repository = open(connection).repository();
        String login = app.map(installations::botLogin).orElseGet(() -> driver(address)
                .self(address.server().baseUrl(), credentialOf(connection))
                .login());
        if (!StringUtils.hasText(repository.fullName()) || !StringUtils.hasText(login)) {
            throw new ForgeRefused("The answer is not from a forge's API. Check the address.");
        }
        change(connection, current -> {
            learn(current, repository);
            current.actAs(login, installation);
        });
        return repository;
    }

    /** Changes the stored connection, unless an admin has pointed the project elsewhere meanwhile. */
    public void change(RepositoryConnection seen, Consumer<RepositoryConnection> change) {
        transactions.run(() -> connections
                .findByProjectId(seen.projectId())
                .filter(current -> current.address().equals(seen.address())
                        || (current.knowsItsRepository()
                                && seen.knowsItsRepository()
                                && current.repositoryId() == seen.repositoryId()))
                .ifPresent(change));
    }

    public void learn(RepositoryConnection connection, Remote.Repository repository) {
        if (connection.learn(repository)) {
            events.publishEvent(new RepositoryArchived(
                    connection.projectId(), connection.address().fullName()));
        }
    }

    public Forge open(RepositoryConnection connection) {
        return open(connection, connection.address().fullName());
    }

    public Forge open(RepositoryConnection connection, String fullName) {
        RepositoryAddress address = connection.address().renamedTo(fullName);
        return driver(address).open(address.server().baseUrl(), address.fullName(), credentialOf(connection));
    }

    Credential credentialOf(RepositoryConnection connection) {
        return connection
                .credentialId()
                .map(credentials::open)
                .or(() -> credentials.ofInstall(connection.server()))
                .or(() -> appFor(connection.server())
                        .flatMap(app -> connection.installationId().map(id -> installations.credential(app, id))))
                .orElseThrow(() -> new ForgeRefused("The project has no token."));
    }

    /** Whether a project on this server can do without a token of its own. */
    boolean hasDefaultFor(ForgeServer server) {
        return credentials.ofInstall(server).isPresent() || appFor(server).isPresent();
    }

    private Optional<GitHubApp> appFor(ForgeServer server) {
        return server.kind() == ForgeKind.GITHUB
                ? apps.current().filter(app -> app.server().equals(server))
                : Optional.empty();
    }

    private Forge.Driver driver(RepositoryAddress address) {
        return Forge.Driver.among(drivers, address.server().kind());
    }
}
