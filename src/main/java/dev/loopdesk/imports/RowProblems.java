package dev.loopdesk.imports;

import com.github.f4b6a3.ulid.UlidCreator;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.paging.Paging;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** What is wrong with rows. It is plain SQL, and is reached only through a run of the present organization. */
@Component
public class RowProblems {

    @Schema(name = "ImportProblem")
    public record Entry(
            long row,
            String detail,

            @Schema(description = "false if the ticket is here all the same")
            boolean refused) {}

    private final JdbcClient database;

    RowProblems(JdbcClient database) {
        this.database = database;
    }

    void add(String runId, Entry problem) {
        database.sql(
                        "insert into import_problem (id, organization_id, run_id, row_number, detail, refused) values (?, ?, ?, ?, ?, ?)")
                .params(
                        UlidCreator.getMonotonicUlid().toString(),
                        Organization.currentId(),
                        runId,
                        problem.row(),
                        Text.storable(problem.detail(), 1000),
                        problem.refused())
                .update();
    }

    List<Entry> of(String runId) {
        return database.sql(
                        "select row_number as row, detail, refused from import_problem where run_id = ? order by 1, id limit ?")
                .params(runId, Paging.MAX_COUNT)
                .query(Entry.class)
                .list();
    }

    void clear(String runId) {
        database.sql("delete from import_problem where run_id = ?").param(runId).update();
    }
}
