package dev.loopdesk.platform.database;

import dev.loopdesk.platform.Organization;
import org.hibernate.boot.Metadata;
import org.hibernate.boot.spi.BootstrapContext;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.integrator.spi.Integrator;
import org.hibernate.resource.jdbc.spi.StatementInspector;
import org.hibernate.service.spi.SessionFactoryServiceRegistry;

/**
 * Keeps every statement about an {@link Owned} entity to the current organization, by writing its id into the finished
 * SQL. Hibernate's own {@code @TenantId} would do the same with a filter, but it keeps no query plan while one is on.
 */
final class OrganizationScope implements Integrator, StatementInspector {

    private static final String PLACEHOLDER = "'$current_organization'";

    @Override
    public void integrate(Metadata metadata, BootstrapContext context, SessionFactoryImplementor factory) {
        metadata.getEntityBindings()
                .forEach(entity -> entity.getRootClass().setWhere("organization_id = " + PLACEHOLDER));
    }

    @Override
    public void disintegrate(SessionFactoryImplementor factory, SessionFactoryServiceRegistry services) {
        // Nothing to release.
    }

    @Override
    public String inspect(String sql) {
        String id = Organization.currentId();
        if (!id.chars().allMatch(Character::isLetterOrDigit)) {
            throw new IllegalStateException("An organization's id has only letters and digits");
        }
        return sql.replace(PLACEHOLDER, "'" + id + "'");
    }
}
