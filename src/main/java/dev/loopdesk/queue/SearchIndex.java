package dev.loopdesk.queue;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.ticket.Attachment;
import dev.loopdesk.ticket.Change;
import dev.loopdesk.ticket.Replies;
import dev.loopdesk.ticket.Reply;
import dev.loopdesk.ticket.Source;
import dev.loopdesk.ticket.Ticket;
import dev.loopdesk.ticket.TicketChanged;
import dev.loopdesk.ticket.TicketImport;
import jakarta.persistence.EntityManager;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Keeps the words of each ticket and reply, in the transaction that wrote them. */
@Component
public class SearchIndex {

    private record Row(String ticketId, @Nullable String replyId, boolean internal, String words) {}

    private static final Set<Change> IN_THE_TEXT = EnumSet.of(Change.SUBJECT, Change.DESCRIPTION, Change.CUSTOMER);

    /** A tsvector holds one megabyte, which the longest Chinese text would pass. */
    private static final int WORDS_PER_ROW = 30_000;

    private final JdbcClient database;

    private final Replies replies;
    private final EntityManager entities;

    SearchIndex(JdbcClient database, Replies replies, EntityManager entities) {
        this.replies = replies;
        this.entities = entities;
        this.database = database;
    }

    public void update(TicketChanged event) {
        Ticket ticket = event.ticket();
        if (event.change() == Change.SUBMITTED) {
            store(ticket, null, textOf(ticket));
        } else if (IN_THE_TEXT.contains(event.change())
                || (event.change() == Change.ATTACHMENT && event.to() == null)) {
            rebuild(ticket);
        } else if (event.change() == Change.STATUS && ticket.state().isFinished() && ticket.resolutionNotes() != null) {
            store(ticket, null, ticket.resolutionNotes(), false);
        }
    }

    public void add(TicketImport.Imported event) {
        List<Row> rows = event.pieces().stream()
                .flatMap(piece -> {
                    Reply reply = piece.reply();
                    return rowsOf(
                            piece.ticket(),
                            reply,
                            (reply == null ? textOf(piece.ticket()) : reply.body()) + " " + piece.fileNames(),
                            reply != null && reply.isInternal())
                            .stream();
                })
                .toList();
        database.sql("""
                        insert into ticket_words select ticket, reply, internal, array_to_tsvector(string_to_array(words, ' '))
                        from unnest(cast(? as text[]), cast(? as text[]), cast(? as boolean[]), cast(? as text[]))
                            given (ticket, reply, internal, words)""")
                .param(rows.stream().map(Row::ticketId).toArray(String[]::new))
                .param(rows.stream().map(Row::replyId).toArray(String[]::new))
                .param(rows.stream().map(Row::internal).toArray(Boolean[]::new))
                .param(rows.stream().map(Row::words).toArray(String[]::new))
                .update();
    }

    public void update(TicketImport.ImportedAgain event) {
        rebuild(event.ticket());
    }

    public void add(Attachment.Added files) {
        Reply reply = files.reply();
        store(files.ticket(), reply, String.join(" ", files.names()), reply != null && reply.isInternal());
    }

    /** Expects the ticket locked. */
    void rebuild(Ticket ticket) {
        database.sql("delete from ticket_words where ticket_id = ?")
                .param(ticket.getId())
                .update();
        store(
                ticket,
                null,
                textOf(ticket) + " "
                        + (ticket.resolution() == null ? "" : requireNonNullElse(ticket.resolutionNotes(), ""))
                        + fileNames(ticket, null));
        replies.on(ticket.getId(), true)
                .forEach(reply -> store(ticket, reply, reply.body() + fileNames(ticket, reply)));
    }

    private String fileNames(Ticket ticket, @Nullable Reply reply) {
        return " "
                + String.join(
                        " ",
                        entities.createQuery(
                                        "select name from Attachment where ticketId = ?1 and draftId is null and coalesce(replyId, '') = ?2",
                                        String.class)
                                .setParameter(1, ticket.getId())
                                .setParameter(2, reply == null ? "" : reply.getId())
                                .getResultList());
    }

    public void add(Reply.Added event) {
        store(event.ticket(), event.reply(), event.reply().body());
    }

    public void update(Reply.Revised event) {
        database.sql("delete from ticket_words where reply_id = ?")
                .param(event.reply().getId())
                .update();
        if (!event.reply().isDeleted()) {
            store(event.ticket(), event.reply(), event.reply().body() + fileNames(event.ticket(), event.reply()));
        }
    }

    /** An imported ticket is also found by the number it had before. */
    private static String textOf(Ticket ticket) {
        return String.join(
                " ",
                ticket.number(),
                ticket.subject(),
                ticket.description(),
                ticket.customer().name(),
                ticket.customer().email(),
                ticket.origin().source() == Source.IMPORT
                        ? String.valueOf(ticket.origin().reference()).replaceAll("^\\S+| #.*", "")
                        : "");
    }

    /** Only staff see all that is folded, so only they find it. */
    private void store(Ticket ticket, @Nullable Reply reply, String text) {
        store(ticket, reply, text, reply != null && reply.isInternal());
        Optional.ofNullable(reply == null ? ticket.origin().mail() : reply.mail())
                .ifPresent(mail -> store(
                        ticket, reply, mail.foldedText() + " " + requireNonNullElse(mail.newSubject(), ""), true));
    }

    private void store(Ticket ticket, @Nullable Reply reply, String text, boolean internal) {
        rowsOf(ticket, reply, text, internal).forEach(row -> database.sql(
                        "insert into ticket_words values (?, ?, ?, array_to_tsvector(string_to_array(?, ' ')))")
                .params(row.ticketId(), row.replyId(), row.internal(), row.words())
                .update());
    }

    private static List<Row> rowsOf(Ticket ticket, @Nullable Reply reply, String text, boolean internal) {
        List<String> words = Words.in(text);
        return IntStream.iterate(0, from -> from < words.size(), from -> from + WORDS_PER_ROW)
                .mapToObj(from -> new Row(
                        ticket.getId(),
                        reply == null ? null : reply.getId(),
                        internal,
                        String.join(" ", words.subList(from, Math.min(words.size(), from + WORDS_PER_ROW)))))
                .toList();
    }
}
