package dev.loopdesk.forge.connection;

import dev.loopdesk.platform.Refused;
import java.util.List;
import java.util.Optional;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.Repository;

public interface RepositoryConnections extends Repository<RepositoryConnection, String> {

    RepositoryConnection save(RepositoryConnection connection);

    @Query("from RepositoryConnection where projectId = ?1")
    Optional<RepositoryConnection> findByProjectId(String projectId);

    List<RepositoryConnection> findByInstallationId(long installationId);

    List<RepositoryConnection> findAll();

    void deleteByProjectId(String projectId);

    default RepositoryConnection require(String projectId) {
        return findByProjectId(projectId).orElseThrow(() -> Refused.conflict("no_repository", Forges.DISCONNECTED));
    }
}
