package dev.loopdesk.operations;

import dev.loopdesk.catalog.TicketNumbers;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Organizations;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.audit.Audited;
import dev.loopdesk.ticket.Uploads;
import java.util.List;
import java.util.stream.Collectors;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Removes an organization with all its rows in one transaction. Its files go afterwards, in the background. */
@Service
public class OrganizationDeletion {

    private final Organizations organizations;
    private final Uploads uploads;
    private final JdbcClient database;
    private final ApplicationEventPublisher events;

    OrganizationDeletion(
            Organizations organizations, Uploads uploads, JdbcClient database, ApplicationEventPublisher events) {
        this.organizations = organizations;
        this.uploads = uploads;
        this.database = database;
        this.events = events;
    }

    @Audited("organization.deleted")
    @Transactional
    public Organization delete(Caller caller, String id) {
        caller.require(Role.SUPER_ADMIN);
        if (id.equals(Organization.FIRST_ID)) {
            throw Refused.conflict("in_use", "The first organization holds the super admins, and cannot be deleted.");
        }
        // Every new row refers to this one, so the lock waits for work under way and lets no more begin.
        database.sql("select from organization where id = ? for update")
                .param(id)
                .query()
                .listOfRows();
        Organization organization = organizations.get(id);
        events.publishEvent(new Organization.Deleting(id));
        for (String table : tablesWith("file_key")) {
            idsFrom(
                            "select distinct file_key from %s where organization_id = ? and file_key is not null"
                                    .formatted(table),
                            id)
                    .forEach(uploads::discard);
        }
        idsFrom("select id from project where organization_id = ?", id)
                .forEach(project -> database.sql("drop sequence " + TicketNumbers.sequenceOf(project))
                        .update());
        // Foreign keys are checked at the end of a statement, so one statement needs no order.
        database.sql(tablesWith("organization_id").stream()
                        .map("%1$s_gone as (delete from %1$s where organization_id = :id)"::formatted)
                        .collect(Collectors.joining(", ", "with ", " delete from organization where id = :id")))
                .param("id", id)
                .update();
        database.sql("delete from scheduled_tasks where starts_with(task_instance, ?)")
                .param(id + "/")
                .update();
        database.sql("delete from install_secret where starts_with(name, ?)")
                .param(id + "/")
                .update();
        return organization;
    }

    private List<String> tablesWith(String column) {
        return idsFrom(
                "select table_name from information_schema.columns where table_schema = current_schema and column_name = ?",
                column);
    }

    private List<String> idsFrom(String query, String value) {
        return database.sql(query).param(value).query(String.class).list();
    }
}
