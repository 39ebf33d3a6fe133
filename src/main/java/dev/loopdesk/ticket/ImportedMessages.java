package dev.loopdesk.ticket;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Organization;
import jakarta.persistence.EntityManager;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Brings a ticket's replies, files and mail ids in line with those of its source. It removes nothing. */
@Component
public class ImportedMessages {

    /** A mail that another help desk had on a ticket. */
    public record FormerMail(String messageId, String ticketNumber, boolean internal) {}

    /** The messages and files that a ticket has already. */
    record Present(Map<String, Reply> replies, List<Attachment> files) {

        static final Present NOTHING = new Present(Map.of(), List.of());
    }

    static final String IMPORTED = "import:";

    private final EntityManager entities;
    private final AttachmentStore attachments;
    private final JdbcClient database;
    private final Clock clock;

    ImportedMessages(EntityManager entities, AttachmentStore attachments, JdbcClient database, Clock clock) {
        this.entities = entities;
        this.attachments = attachments;
        this.database = database;
        this.clock = clock;
    }

    /** In the order of the ids. */
    public List<FormerMail> mailsAmong(List<String> messageIds) {
        return messageIds.isEmpty()
                ? List.of()
                : database.sql("""
                        select message_id, t.number as ticket_number, internal from imported_mail m join ticket t on t.id = ticket_id
                        where m.organization_id = :organization and message_id = any(:ids)
                        order by array_position(cast(:ids as text[]), message_id) limit 20""")
                        .param("organization", Organization.currentId())
                        .param("ids", messageIds.toArray(String[]::new))
                        .query(FormerMail.class)
                        .list();
    }

    /** Each is a message's key, a slash and a file's name. The description's key is empty. */
    public Set<String> filesOn(String ticketId) {
        return database.sql("""
                select coalesce(substr(r.source_key, ?), '') || '/' || a.name
                from attachment a left join reply r on r.id = a.reply_id where a.ticket_id = ?""")
                .params(IMPORTED.length() + 1, ticketId)
                .query(String.class)
                .set();
    }

    /** Deleted replies count, so that they do not come back. */
    Present presentOn(Ticket ticket) {
        return new Present(
                entities.createQuery("from Reply where ticketId = ?1 and sourceKey like ?2", Reply.class)
                        .setParameter(1, ticket.getId())
                        .setParameter(2, IMPORTED + "%")
                        .getResultStream()
                        .collect(Collectors.toMap(Reply::sourceKey, reply -> reply, (first, second) -> first)),
                attachments.findByTicketIdOrderById(ticket.getId()));
    }

    /** Attaches what the description lacks, and returns its text. */
    String open(Ticket ticket, FormerTicket.Message opening, Present present) {
        Set<String> attached = namesOn(null, present);
        attach(ticket, null, opening, attached);
        return opening.bodyWith(attached);
    }

    /** Returns the replies that are new. Those that are here are mended only if nobody has worked on the ticket. */
    List<TicketImport.Piece> align(Ticket ticket, List<FormerTicket.Message> messages, Present present) {
        List<TicketImport.Piece> added = new ArrayList<>();
        for (FormerTicket.Message message : messages) {
            Reply known = present.replies().get(IMPORTED + message.key());
            if (known == null) {
                Set<String> fetched =
                        message.files().stream().map(Uploads.Stored::name).collect(Collectors.toSet());
                var reply = new Reply(
                        ticket,
                        message.author(),
                        new Reply.Wording(message.bodyWith(fetched), TextFormat.TEXT, null),
                        message.internal(),
                        IMPORTED + message.key(),
                        requireNonNullElse(message.at(), ticket.updatedAt()));
                entities.persist(reply);
                attach(ticket, reply, message, new HashSet<>());
                added.add(new TicketImport.Piece(ticket, reply, String.join(" ", fetched)));
            } else if (ticket.origin().isAsImported()) {
                Set<String> attached = namesOn(known.getId(), present);
                attach(ticket, known, message, attached);
                known.restate(message.author(), message.bodyWith(attached), message.internal());
            } else if (message.internal()) {
                // What was hidden from the customer over there must not stay open to them here.
                known.restate(known.author(), known.body(), true);
            }
        }
        return added;
    }

    /** Gives the ticket that {@code source} was merged into its new messages, as the merge would have. */
    void passOn(List<TicketImport.Piece> added, Ticket source, Ticket target) {
        List<Attachment> files = attachments.findByTicketIdOrderById(source.getId());
        added.stream().flatMap(piece -> Stream.ofNullable(piece.reply())).forEach(reply -> {
            Reply copy = reply.copyFor(target, source, TicketMerger.copiesAsNotes(source, target));
            entities.persist(copy);
            files.stream()
                    .filter(file -> file.isOn(reply.getId()))
                    .forEach(file -> entities.persist(new Attachment(file.file(), target, copy, file.createdAt())));
        });
    }

    /** The tickets must have been flushed. */
    void keepMailIds(Map<Ticket, FormerTicket> tickets) {
        List<String> ticketIds = new ArrayList<>();
        List<FormerTicket.Message> mails = new ArrayList<>();
        tickets.forEach((ticket, former) -> former.allMessages()
                .filter(message -> message.mailId() != null)
                .forEach(message -> {
                    ticketIds.add(ticket.getId());
                    mails.add(message);
                }));
        if (!mails.isEmpty()) {
            database.sql("""
                    insert into imported_mail select ?, * from unnest(cast(? as text[]), cast(? as text[]), cast(? as boolean[]))
                    on conflict do nothing""")
                    .param(Organization.currentId())
                    .param(mails.stream().map(FormerTicket.Message::mailId).toArray(String[]::new))
                    .param(ticketIds.toArray(String[]::new))
                    .param(mails.stream().map(FormerTicket.Message::internal).toArray(Boolean[]::new))
                    .update();
        }
    }

    private void attach(Ticket ticket, @Nullable Reply reply, FormerTicket.Message message, Set<String> attached) {
        for (Uploads.Stored file : message.files()) {
            if (attached.add(file.name())) {
                entities.persist(
                        new Attachment(file, ticket, reply, requireNonNullElse(message.at(), clock.instant())));
            }
        }
    }

    private static Set<String> namesOn(@Nullable String replyId, Present present) {
        return present.files().stream()
                .filter(file -> file.isOn(replyId))
                .map(file -> file.file().name())
                .collect(Collectors.toCollection(HashSet::new));
    }
}
