package dev.loopdesk.imports;

import dev.loopdesk.imports.desks.DeskApi;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Tokens;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The answers and files that a run has fetched. With it, a run that a rate limit or a restart cuts short still gets on. */
@Component
class RunMemory {

    private final JdbcClient database;

    RunMemory(JdbcClient database) {
        this.database = database;
    }

    DeskApi.Memory of(String runId) {
        return new DeskApi.Memory() {
            @Override
            public Optional<String> recall(String name) {
                return database.sql("select content from import_memory where run_id = ? and name = ?")
                        .params(runId, Tokens.hash(name))
                        .query(String.class)
                        .optional();
            }

            @Override
            public void keep(String name, String content, @Nullable String fileKey) {
                database.sql("insert into import_memory values (?, ?, ?, ?, ?) on conflict do nothing")
                        .params(runId, Organization.currentId(), Tokens.hash(name), content, fileKey)
                        .update();
            }
        };
    }

    List<String> unattachedFilesOf(String runId) {
        return database.sql(
                        "select file_key from import_memory m where run_id = ? and file_key is not null and not exists (select from attachment where file_key = m.file_key)")
                .param(runId)
                .query(String.class)
                .list();
    }
}
