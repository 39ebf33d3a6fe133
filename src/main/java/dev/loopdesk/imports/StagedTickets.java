package dev.loopdesk.imports;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.loopdesk.platform.Organization;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Holds the tickets of a JSON export or a running desk until they are imported. It is reached only through a run. */
@Component
class StagedTickets {

    /** A ticket that a desk's list has named, and whose conversation has yet to be fetched. */
    record Listed(long rowNumber, String number, String listed) {}

    private static final String UNCHANGED = "null";
    private static final int PAGE = 100;
    private static final ObjectMapper JSON =
            new ObjectMapper().findAndRegisterModules().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    private final JdbcClient database;

    StagedTickets(JdbcClient database) {
        this.database = database;
    }

    void add(String runId, List<SourceRow> rows) {
        database.sql("""
                insert into import_record (run_id, organization_id, row_number, content, fault)
                select ?, ?, * from unnest(cast(? as bigint[]), cast(? as text[]), cast(? as text[]))""")
                .params(runId, Organization.currentId())
                .param(rows.stream().map(SourceRow::row).toArray(Long[]::new))
                .param(rows.stream()
                        .map(row -> row.ticket() == null ? null : write(row.ticket()))
                        .toArray(String[]::new))
                .param(rows.stream().map(SourceRow::fault).toArray(String[]::new))
                .update();
    }

    /** A ticket that is listed again has changed meanwhile, and is fetched again. Expects the run locked. */
    void list(String runId, String number, String listed, boolean unchanged) {
        database.sql("""
                insert into import_record as known (run_id, organization_id, row_number, number, listed, content)
                values (:run, :organization, (select coalesce(max(row_number), 0) + 1 from import_record where run_id = :run), :number, :listed, :content)
                on conflict (run_id, number) where number is not null
                do update set listed = excluded.listed, content = excluded.content, fault = null where known.listed <> excluded.listed""")
                .param("run", runId)
                .param("organization", Organization.currentId())
                .param("number", number)
                .param("listed", listed)
                .param("content", unchanged ? UNCHANGED : null)
                .update();
    }

    boolean isListed(String runId, String number) {
        return database.sql("select exists (select from import_record where run_id = ? and number = ?)")
                .params(runId, number)
                .query(Boolean.class)
                .single();
    }

    Optional<Listed> nextToFetch(String runId) {
        return database.sql(
                        "select row_number, number, listed from import_record where run_id = ? and content is null and fault is null order by 1 limit 1")
                .param(runId)
                .query(Listed.class)
                .optional();
    }

    void complete(String runId, SourceRow row) {
        database.sql("update import_record set content = ?, fault = ? where run_id = ? and row_number = ?")
                .params(row.ticket() == null ? null : write(row.ticket()), row.fault(), runId, row.row())
                .update();
    }

    int count(String runId) {
        return database.sql(
                        "select count(*) from import_record where run_id = ? and (content is not null or fault is not null)")
                .param(runId)
                .query(Integer.class)
                .single();
    }

    /** It reads a page at a time, and holds no connection in between. */
    Stream<SourceRow> after(String runId, long row) {
        return Stream.iterate(
                        page(runId, row),
                        page -> !page.isEmpty(),
                        page -> page(runId, page.get(page.size() - 1).row()))
                .flatMap(List::stream);
    }

    /** At most 20 MB beyond its first row, however large the tickets are. */
    private List<SourceRow> page(String runId, long after) {
        return database.sql("""
                select row_number, content, fault, number from (
                  select *, sum(octet_length(content)) over (order by row_number rows between unbounded preceding and 1 preceding) as before
                  from (select * from import_record where run_id = ? and row_number > ? and (content is not null or fault is not null)
                        order by row_number limit ?) page) measured
                where coalesce(before, 0) < 20000000 order by 1""")
                .params(runId, after, PAGE)
                .query((row, index) ->
                        new SourceRow(row.getLong(1), read(row.getString(2)), row.getString(3), row.getString(4)))
                .list();
    }

    private static String write(SourceTicket ticket) {

        try {
            return JSON.writeValueAsString(ticket);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException(e);
        }
    }

    private static @Nullable SourceTicket read(@Nullable String content) {
        try {
            return content == null ? null : JSON.readValue(content, SourceTicket.class);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("A staged ticket cannot be read");
        }
    }
}
