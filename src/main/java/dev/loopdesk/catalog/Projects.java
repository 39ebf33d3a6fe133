package dev.loopdesk.catalog;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.database.ConfigurationCache;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Looks projects up, from memory. Only what {@link #forAdmin} returns may be changed. */
@Component
public class Projects {

    private final ProjectStore store;
    private final ConfigurationCache cache;

    Projects(ProjectStore store, ConfigurationCache cache) {
        this.store = store;
        this.cache = cache;
    }

    public List<Project> all() {
        return cache.rows(Project.class, "order by createdAt, id");
    }

    /** The projects that take new tickets. The first is the one for a ticket that names none. */
    public List<Project> active() {
        return all().stream().filter(Project::isActive).toList();
    }

    public Optional<Project> findById(String id) {
        return all().stream().filter(project -> project.getId().equals(id)).findFirst();
    }

    public Optional<Project> findBySlug(String slug) {
        return all().stream().filter(project -> project.slug().equals(slug)).findFirst();
    }

    public Project forAdmin(Caller caller, String id) {
        caller.require(Role.ADMIN);
        return store.findById(id).orElseThrow(() -> Refused.notFound("project"));
    }
}
