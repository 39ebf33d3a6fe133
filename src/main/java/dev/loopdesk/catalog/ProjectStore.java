package dev.loopdesk.catalog;

import java.util.Optional;
import org.springframework.data.repository.Repository;

interface ProjectStore extends Repository<Project, String> {

    Project save(Project project);

    Optional<Project> findById(String id);

    boolean existsBySlug(String slug);

    boolean existsByPrefix(String prefix);
}
