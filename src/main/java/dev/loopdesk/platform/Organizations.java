package dev.loopdesk.platform;

import java.util.List;
import java.util.Optional;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Finds and stores organizations. It checks no permissions. */
@Component
public class Organizations {

    /** Written out because every request and job reads this row, and a mapper by reflection is slow. */
    public static final RowMapper<Organization> ROW = (row, number) -> new Organization(
            row.getString("id"),
            row.getString("slug"),
            row.getString("name"),
            row.getString("host"),
            row.getLong("configuration_version"));

    private final JdbcClient database;
    private final ApplicationEventPublisher events;

    Organizations(JdbcClient database, ApplicationEventPublisher events) {
        this.database = database;
        this.events = events;
    }

    public List<Organization> all() {
        return database.sql("select * from organization order by id").query(ROW).list();
    }

    public boolean areSeveral() {
        return where("id <> ? limit 1", Organization.FIRST_ID).isPresent();
    }

    public Organization first() {
        return get(Organization.FIRST_ID);
    }

    public Organization get(String id) {
        return withId(id).orElseThrow(() -> Refused.notFound("organization"));
    }

    public Optional<Organization> withId(String id) {
        return where("id = ?", id);
    }

    public Optional<Organization> withSlug(String slug) {
        return where("slug = ?", slug);
    }

    /** Finds an organization by its custom host name, or by its slug as a subdomain of the install's host. */
    public Optional<Organization> at(String host, String installHost) {
        return where("host = ? or slug || '.' || ? = ? order by host nulls last limit 1", host, installHost, host);
    }

    /** The organization of a credential, which has to be known before Hibernate will show the credential's row. */
    public Optional<Organization> owning(String table, String column, String value) {
        return where("id = (select organization_id from %s where %s = ?)".formatted(table, column), value);
    }

    /** Creates the organization. Call it in a transaction that began in the new organization. */
    public void create(Organization organization) {
        database.sql("insert into organization values (:id, :slug, :name, :host)")
                .paramSource(organization)
                .update();
        Organization.noteChangedConfiguration();
        events.publishEvent(new Organization.Created(organization.name()));
    }

    public void save(Organization organization) {
        database.sql("update organization set name = :name, host = :host where id = :id")
                .paramSource(organization)
                .update();
    }

    @EventListener(ApplicationReadyEvent.class)
    void resume() {
        all().forEach(organization -> FaultIsolation.survive(
                "Resuming work in " + organization.slug(),
                () -> organization.run(() -> events.publishEvent(new Organization.Resumed()))));
    }

    private Optional<Organization> where(String condition, Object... values) {
        return database.sql("select * from organization where " + condition)
                .params(values)
                .query(ROW)
                .optional();
    }
}
