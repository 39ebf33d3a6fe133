package dev.loopdesk.workflow;

import dev.loopdesk.platform.Organization;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Deletes an organization's instances, tasks, jobs and history from the engine's tables. The engine's own API would take
 * a round of statements for each ticket.
 */
@Component
class TenantRemoval {

    record Table(String name, String columns) {}

    private final JdbcClient database;

    TenantRemoval(JdbcClient database) {
        this.database = database;
    }

    @EventListener
    void on(Organization.Deleting organization) {
        List<String> steps = new ArrayList<>(List.of("""
                owned as (select id_ from act_ru_execution where tenant_id_ = :id
                  union select id_ from act_hi_procinst where tenant_id_ = :id
                  union select id_ from act_ru_task where tenant_id_ = :id
                  union select id_ from act_hi_taskinst where tenant_id_ = :id)"""));
        List<String> byteArrays = new ArrayList<>();
        for (Table table : tables()) {
            List<String> columns = List.of(table.columns().split(",", -1));
            // Not every row carries its tenant: comments and grants only name what they belong to.
            String owners = columns.stream()
                    .filter(column -> column.matches("(proc_inst|task|resource)_id_|tenant_id_"))
                    .map(column ->
                            column.equals("tenant_id_") ? "tenant_id_ = :id" : column + " in (select id_ from owned)")
                    .map(condition -> "select id_ from %s where %s".formatted(table.name(), condition))
                    .collect(Collectors.joining(" union "));
            if (!owners.isEmpty()) {
                steps.add("%1$s_gone as (delete from %1$s where id_ in (%2$s) returning *)"
                        .formatted(table.name(), owners));
                columns.stream()
                        .filter(column ->
                                column.matches("(bytearray|(job_)?exception_stack|error_details|content)_id_"))
                        .forEach(column -> byteArrays.add("select %s from %s_gone".formatted(column, table.name())));
            }
        }
        database.sql("with %s delete from act_ge_bytearray where id_ in (%s)"
                        .formatted(String.join(", ", steps), String.join(" union ", byteArrays)))
                .param("id", organization.id())
                .update();
    }

    private List<Table> tables() {
        return database.sql("""
                select table_name as name, string_agg(column_name, ',') as columns from information_schema.columns
                where table_schema = current_schema and table_name ~ '^act_(ru|hi)_' group by 1""").query(Table.class).list();
    }
}
