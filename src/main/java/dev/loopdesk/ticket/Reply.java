package dev.loopdesk.ticket;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.SecretLinks;
import dev.loopdesk.platform.database.Owned;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.Entity;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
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
            boolean isInternal,
            Actor author,
            List<Attachment.View> attachments,

            @Schema(description = "The number of the ticket it was written on, if that was merged") @Nullable
            String mergedFrom,

            boolean byMail,

            @Schema(description = "An address that it could not be mailed to") @Nullable
            String undeliveredTo,

            Instant createdAt,
            @Nullable Instant editedAt) {

        private static final Duration SECOND_THOUGHTS = Duration.ofMinutes(15);

        /** Staff may change any reply; a customer their own, for a short while. */
        public boolean isChangeableBy(Caller caller, boolean asStaff, Instant now) {
            return asStaff || (caller.id().equals(author.id()) && now.isBefore(createdAt.plus(SECOND_THOUGHTS)));
        }
    }

    static final String BY_MAIL = "mail:";

    private String ticketId;
    private Actor author;
    private String body;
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

    Reply(Ticket ticket, Actor author, String body, boolean internal, @Nullable String sourceKey, Instant now) {
        this.ticketId = ticket.getId();
        this.author = author;
        this.body = SecretLinks.removeFrom(body);
        this.internal = internal;
        this.sourceKey = sourceKey;
        this.createdAt = now;
    }

    /** The description of a ticket, in the shape of a reply. It is not stored. */
    static Reply opening(Ticket ticket) {
        Customer customer = ticket.customer();
        var author =
                new Actor(customer.id(), customer.name(), customer.id() == null ? Actor.Kind.GUEST : Actor.Kind.USER);
        return new Reply(
                ticket, author, ticket.subject() + "\n\n" + ticket.description(), false, null, ticket.createdAt());
    }

    Reply copyFor(Ticket target, Ticket source, boolean asNote) {
        var copy = new Reply(target, author, body, internal || asNote, null, createdAt);

        copy.copyOf = requireNonNullElse(copyOf, getId());
        copy.editedAt = editedAt;
        copy.mergedFrom = requireNonNullElse(mergedFrom, source.number());
        copy.originContactId = requireNonNullElse(originContactId, source.contactId());
        return copy;
    }

    void edit(String newBody, Instant now) {
        body = SecretLinks.removeFrom(newBody);
        editedAt = now;
    }

    void markUndelivered(@Nullable String address) {
        undeliveredTo = address;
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
        return new View(
                getId(),
                body,
                internal,
                author,
                files,
                mergedFrom,
                sourceKey != null && sourceKey.startsWith(BY_MAIL),
                undeliveredTo,
                createdAt,
                editedAt);
    }
}
