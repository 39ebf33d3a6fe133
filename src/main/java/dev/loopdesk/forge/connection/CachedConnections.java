package dev.loopdesk.forge.connection;

import dev.loopdesk.platform.database.ConfigurationCache;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Projects' connections from the configuration cache. Fields that webhooks and polls write may be stale here. */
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
