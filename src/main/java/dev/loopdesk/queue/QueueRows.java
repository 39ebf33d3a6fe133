package dev.loopdesk.queue;

import dev.loopdesk.catalog.Tags;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.ticket.TicketView;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Adds to a list's tickets what staff read them by: the last message, whether it is new to them, and a search's match. */
@Component
public class QueueRows {

    /** Without a reply, it is the description. */
    public record LastMessage(String writer, boolean isNote, String line, boolean unread) {}

    public record Row(
            TicketView ticket,
            LastMessage last,
            @Nullable Excerpt match,
            Instant urgentAt,
            @Nullable String draftMark,
            Map<String, String> tagColors) {}

    record Found(
            String id,
            String writer,
            boolean isNote,
            String text,
            boolean unread,
            @Nullable String draftMark) {}

    private final JdbcClient database;
    private final TicketSearch search;
    private final Tags tags;

    QueueRows(JdbcClient database, TicketSearch search, Tags tags) {
        this.tags = tags;
        this.database = database;
        this.search = search;
    }

    public Paged<Row> of(Caller caller, Paged<TicketView> tickets, String typed) {
        List<String> ids = tickets.data().stream().map(TicketView::id).toList();
        Map<String, Found> last = ids.isEmpty() ? Map.of() : lastMessages(caller, ids);
        Map<String, Excerpt> matches = typed.isBlank() || ids.isEmpty() ? Map.of() : search.excerpts(ids, typed);
        Map<String, String> colors = tags.colors();
        return tickets.map(ticket -> {
            Found found = last.getOrDefault(ticket.id(), new Found(ticket.id(), "", false, "", false, null));
            return new Row(
                    ticket,
                    new LastMessage(
                            found.writer(), found.isNote(), Text.shorten(Text.line(found.text()), 140), found.unread()),
                    matches.get(ticket.id()),
                    SortKey.urgencyOf(ticket.slaDeadline(), ticket.waitingSince(), ticket.priority()),
                    found.draftMark(),
                    colors);
        });
    }

    private Map<String, Found> lastMessages(Caller caller, List<String> ids) {
        return database
                .sql("""
                select t.id, coalesce(r.actor_name, t.customer_name) as writer, coalesce(r.internal, false) as is_note,
                    translate(left(coalesce(r.body, t.description), 300), case when coalesce(r.format, t.description_format) = 'MARKDOWN' then '*`' else '' end, '') as text,
                    t.waiting_on is not null and r.actor_id is distinct from :account
                        and coalesce(seen.seen_reply_id < coalesce(r.id, '0'), true) as unread,
                    (select case when content ->> 'problem' is not null then 'Not sent' when content #>> '{draft,body}' <> '' then 'Draft' end
                        from draft where ticket_id = t.id and account_id = :account and send_at is null) as draft_mark
                from ticket t
                left join ticket_reading seen on seen.ticket_id = t.id and seen.account_id = :account
                left join lateral (select * from reply where ticket_id = t.id and deleted_at is null order by created_at desc, id desc limit 1) r on true
                where t.id = any(:ids)""")
                .param("account", caller.id())
                .param("ids", ids.toArray(String[]::new))
                .query((row, number) -> new Found(
                        row.getString(1),
                        row.getString(2),
                        row.getBoolean(3),
                        row.getString(4),
                        row.getBoolean(5),
                        row.getString(6)))
                .list()
                .stream()
                .collect(Collectors.toMap(Found::id, found -> found));
    }
}
