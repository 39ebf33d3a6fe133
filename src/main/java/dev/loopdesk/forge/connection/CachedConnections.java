package dev.loopdesk.forge.connection;

import dev.loopdesk.platform.database.ConfigurationCache;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Projects' repositories from memory. What webhooks and polls note on a connection is not kept up to date here. */
@Component
public class CachedConnections {

    private final ConfigurationCache cache;

    CachedConnections(ConfigurationCache cache) {
        this.cache = cache;
    }

    public Optional<RepositoryConnection> of(String projectId) {
        return cache.rows(RepositoryConnection.class, "").stream()
                .filter(connection -> connection.projectId().equals(projectId))
                .findFirst();
    }
}
