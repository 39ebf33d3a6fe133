package dev.loopdesk.ticket;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.SecretLinks;
import dev.loopdesk.platform.database.Owned;
import dev.loopdesk.platform.quotes.Passage;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;

@Entity
public class Reply extends Owned {

    /** Published in the transaction that wrote it, with the ticket locked. */
    public record Added(Ticket ticket, Cause cause, Reply reply) {

        /** Whether the reply is a mail that this address wrote or was sent. */
        public boolean isKnownTo(String address) {
            return cause.readers().contains(address);
        }

        /** Whether the reply is a mail that was sent to anyone besides the desk. */
        public boolean hasOwnRecipients() {
            return cause.readers().size() > 1;
        }
    }

    /** Published in the transaction that edited, deleted or copied a reply, with the ticket locked. */
    public record Revised(Ticket ticket, Cause cause, Reply reply) {}

    @Schema(name = "Reply")
    public record View(
            String id,
            String body,
            TextFormat format,
            boolean isInternal,
            Actor author,
            List<Attachment.View> attachments,

            @Schema(description = "The number of the ticket it was written on, if that was merged") @Nullable
            String mergedFrom,

            boolean byMail,

            @Schema(description = "For staff, and for a customer on their own mail")
            MailDetails.@Nullable View mail,

            @Schema(description = "The addresses that it could not be mailed to, with commas between") @Nullable
            String undeliveredTo,

            Instant createdAt,
            @Nullable Instant editedAt) {

        private static final Duration SECOND_THOUGHTS = Duration.ofMinutes(15);

        /** Staff may change any reply; a customer their own, for a short while. */
        public boolean isChangeableBy(Caller caller, boolean asStaff, Instant now) {
            return asStaff || (caller.id().equals(author.id()) && now.isBefore(createdAt.plus(SECOND_THOUGHTS)));
        }

        public boolean isClaimableBy(Caller caller) {
            return author.role() == Actor.Kind.GUEST
                    && mail != null
                    && (mail.from().equals(caller.email())
                            || mail.from().replaceFirst("\\+[^@]*@", "@").equals(caller.email()));
        }
    }

    /** A reply's text, and how it was written. */
    record Wording(String body, TextFormat format, @Nullable MailDetails mail) {}

    static final String BY_MAIL = "mail:";

    private String ticketId;
    private Actor author;
    private String body;

    @Enumerated(EnumType.STRING)
    private TextFormat format;

    @JdbcTypeCode(SqlTypes.JSON)
    private @Nullable MailDetails mail;

    private boolean internal;

    /** Names the form, comment or mail that it came from, so that none is taken twice. */
    private @Nullable String sourceKey;

    private @Nullable String undeliveredTo;

    private @Nullable String mergedFrom;

    /** For a copy made by a merge: the contact of the original ticket. Erasing that contact deletes this copy too. */
    private @Nullable String originContactId;

    /** The reply that a merge made this a copy of, however many merges lie between. */
    private @Nullable String copyOf;

    private Instant createdAt;
    private @Nullable Instant editedAt;
    private @Nullable Instant deletedAt;

    protected Reply() {}

    Reply(Ticket ticket, Actor author, Wording wording, boolean internal, @Nullable String sourceKey, Instant now) {
        this.ticketId = ticket.getId();
        this.author = author;
        this.body = SecretLinks.removeFrom(wording.body());
        this.format = wording.format();
        this.mail = wording.mail();
        this.internal = internal;
        this.sourceKey = sourceKey;
        this.createdAt = now;
    }

    /** The description of a ticket, in the shape of a reply. It is not stored. */
    static Reply opening(Ticket ticket) {
        Customer customer = ticket.customer();
        var author =
                new Actor(customer.id(), customer.name(), customer.id() == null ? Actor.Kind.GUEST : Actor.Kind.USER);
        String heading = ticket.subject() + "\n\n";
        MailDetails mail = ticket.origin().mail();
        if (mail != null && !mail.passages().isEmpty()) {
            mail = mail.withPassages(
                    Stream.concat(Stream.of(new Passage(ticket.subject(), false)), mail.passages().stream())
                            .toList());
        }
        return new Reply(
                ticket,
                author,
                new Wording(heading + ticket.description(), ticket.origin().descriptionFormat(), mail),
                false,
                null,
                ticket.createdAt());
    }

    Reply copyFor(Ticket target, Ticket source, boolean asNote) {
        var copy = new Reply(target, author, new Wording(body, format, mail), internal || asNote, null, createdAt);

        copy.copyOf = requireNonNullElse(copyOf, getId());
        copy.editedAt = editedAt;
        copy.mergedFrom = requireNonNullElse(mergedFrom, source.number());
        copy.originContactId = requireNonNullElse(originContactId, source.contactId());
        return copy;
    }

    /** What was folded goes too, since an edit is how staff take a secret out. */
    void edit(String newBody, Instant now) {
        mail = mail == null ? null : mail.withPassages(List.of());
        body = SecretLinks.removeFrom(newBody);
        editedAt = now;
    }

    /** As a later export has it. */
    void restate(Actor writer, String text, boolean isNote) {
        author = writer;
        body = SecretLinks.removeFrom(text);
        internal = isNote;
    }

    String sourceKey() {
        return requireNonNullElse(sourceKey, "");
    }

    void attributeTo(Actor writer) {
        author = writer;
    }

    void markUndelivered(@Nullable String address) {
        undeliveredTo = address == null || undeliveredTo == null
                ? address
                : Stream.of((undeliveredTo + ", " + address).split(", "))
                        .distinct()
                        .collect(Collectors.joining(", "));
    }

    void delete(Instant now) {
        deletedAt = now;
    }

    public String ticketId() {
        return ticketId;
    }

    public Actor author() {
        return author;
    }

    public String body() {
        return body;
    }

    public TextFormat format() {
        return format;
    }

    public @Nullable MailDetails mail() {
        return mail;
    }

    public Instant createdAt() {
        return createdAt;
    }

    public boolean isInternal() {
        return internal;
    }

    public boolean isDeleted() {
        return deletedAt != null;
    }

    public View view() {
        return view(List.of());
    }

    View view(List<Attachment.View> files) {
        return view(files, null);
    }

    View viewFor(Ticket ticket, boolean forStaff, List<Attachment.View> files) {
        return view(files, mail == null ? null : mail.viewFor(ticket, forStaff));
    }

    private View view(List<Attachment.View> files, MailDetails.@Nullable View details) {
        return new View(
                getId(),
                body,
                format,
                internal,
                author,
                files,
                mergedFrom,
                sourceKey != null && sourceKey.startsWith(BY_MAIL),
                details,
                undeliveredTo,
                createdAt,
                editedAt);
    }
}
