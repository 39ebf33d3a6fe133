package dev.loopdesk.imports;

import dev.loopdesk.platform.Organization;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Remembers what each source last said of a ticket, and what each run added. It names the organization itself. */
@Component
class ImportLedger {

    /** A ticket that is here already. One that the first release imported has no fingerprint. */
    record Known(
            String reference,
            String id,
            String number,
            String subject,
            Instant createdAt,
            boolean asImported,
            @Nullable String fingerprint,
            @Nullable Instant sourceUpdatedAt,
            boolean isWhole,
            boolean isFetched,
            int replies,
            int notes,
            int files) {

        Tally atTheSource() {
            return new Tally(1, replies, notes, files);
        }
    }

    record Line(String ticketId, TicketMapper.Mapped mapped, Tally tally, boolean isWhole) {}

    private final JdbcClient database;

    ImportLedger(JdbcClient database) {
        this.database = database;
    }

    Map<String, Known> knownAmong(Collection<String> references) {
        return database
                .sql("""
                select source_reference as reference, id, number, subject, created_at, as_imported, fingerprint, source_updated_at,
                  coalesce(is_whole, false) as is_whole, coalesce(is_fetched, false) as is_fetched,
                            coalesce(replies, 0) as replies, coalesce(notes, 0) as notes, coalesce(files, 0) as files
                from unnest(cast(? as text[])) wanted, lateral (
                  select * from ticket where organization_id = ? and source = 'IMPORT' and source_reference = wanted limit 1) t
                left join lateral (select * from imported_ticket where ticket_id = t.id limit 1) said on true""")
                .param(references.stream().distinct().toArray(String[]::new))
                .param(Organization.currentId())
                .query(Known.class)
                .list()
                .stream()
                .collect(Collectors.toMap(Known::reference, known -> known));
    }

    /** {@code runId} is null for tickets that were here before the run. */
    void write(@Nullable String runId, boolean isFetched, List<Line> lines) {
        if (lines.isEmpty()) {
            return;
        }
        database.sql("""
                insert into imported_ticket
                select id, ?, ?, fingerprint, cast(updated as timestamptz), whole, replies, notes, files, ?
                        from unnest(cast(? as text[]), cast(? as text[]), cast(? as text[]), cast(? as boolean[]), cast(? as int[]), cast(? as int[]), cast(? as int[]))
                  given (id, fingerprint, updated, whole, replies, notes, files)
                on conflict (ticket_id) do update set is_fetched = excluded.is_fetched,
                            (fingerprint, source_updated_at, is_whole, replies, notes, files) =
                  (excluded.fingerprint, excluded.source_updated_at, excluded.is_whole, excluded.replies, excluded.notes, excluded.files)""")
                .param(Organization.currentId())
                .param(runId)
                .param(isFetched)
                .param(lines.stream().map(Line::ticketId).toArray(String[]::new))
                .param(lines.stream().map(line -> line.mapped().fingerprint()).toArray(String[]::new))
                .param(lines.stream()
                        .map(line ->
                                Objects.toString(line.mapped().ticket().times().updated(), null))
                        .toArray(String[]::new))
                .param(lines.stream().map(Line::isWhole).toArray(Boolean[]::new))
                .param(lines.stream().map(line -> line.tally().replies()).toArray(Integer[]::new))
                .param(lines.stream().map(line -> line.tally().notes()).toArray(Integer[]::new))
                .param(lines.stream().map(line -> line.tally().files()).toArray(Integer[]::new))
                .update();
    }

    /** Counts what these tickets hold of their source. Replies that were written here do not count. */
    Tally countHere(Collection<String> ticketIds) {
        return database.sql("""
                select count(*) as tickets, coalesce(sum(said.replies), 0) as replies, coalesce(sum(said.notes), 0) as notes, coalesce(sum(attached.files), 0) as files
                from unnest(cast(? as text[])) wanted,
                  lateral (select count(*) filter (where not internal) as replies, count(*) filter (where internal) as notes
                           from reply where ticket_id = wanted and source_key like 'import:%' and deleted_at is null) said,
                  lateral (select count(*) as files from attachment a where a.ticket_id = wanted and draft_id is null
                           and (reply_id is null or (select source_key from reply where id = reply_id) like 'import:%')) attached""")
                .param(ticketIds.toArray(String[]::new))
                .query(Tally.class)
                .single();
    }

    /** {@code made} are the ids of contacts and companies, and the names of tags. */
    void noteAdditions(String runId, Collection<String> made) {
        if (!made.isEmpty()) {
            database.sql("insert into import_addition select ?, ?, unnest(cast(? as text[])) on conflict do nothing")
                    .params(runId, Organization.currentId())
                    .param(made.toArray(String[]::new))
                    .update();
        }
    }

    /** Returns some of what the run made, and forgets those. Ids that were made later come first. */
    List<String> takeAdditions(String runId) {
        return database.sql("""
                delete from import_addition where run_id = :run
                  and made in (select made from import_addition where run_id = :run order by made desc limit 2000) returning made""").param("run", runId).query(String.class).list();
    }

    /** Some of the tickets that the run added, and that nobody has worked on. */
    List<String> untouchedOf(String runId, int most) {
        return database.sql(
                        "select ticket_id from imported_ticket where run_id = ? and (select as_imported from ticket where id = ticket_id) limit ?")
                .params(runId, most)
                .query(String.class)
                .list();
    }

    /** The numbers of the first few that somebody has worked on, or has begun to answer. */
    List<String> workedOnOf(String runId) {
        return database.sql("""
                select number from imported_ticket join ticket t on t.id = ticket_id
                where run_id = ? and (not as_imported or t.id in (select ticket_id from draft)) order by t.id limit 5""").param(runId).query(String.class).list();
    }

    /** The files of these tickets that no run has a hold on. */
    List<String> looseFilesOn(List<String> ticketIds) {
        return database.sql(
                        "select file_key from attachment a where ticket_id = any(?) and not exists (select from import_memory where file_key = a.file_key)")
                .param(ticketIds.toArray(String[]::new))
                .query(String.class)
                .list();
    }
}
