package dev.loopdesk.ticket;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.SecretLinks;
import dev.loopdesk.platform.Tokens;
import dev.loopdesk.platform.Transactions;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.springframework.util.StringUtils;
import org.springframework.web.multipart.MultipartFile;

/** Replies, which the customer sees, and notes, which only staff do. */
@Service
public class Conversation {

    /**
     * Other help desks' ways of asking for a note count too, since dropping one would mail the note to the customer.
     */
    @Schema(requiredProperties = "body")
    public record NewReply(
            @Schema(maxLength = NewTicket.TEXT_LIMIT) @Nullable
            String body,

            @Nullable Boolean isInternal,

            @Schema(description = "If given, someone else's later reply makes this a 409") @Nullable
            String lastSeenReplyId,

            @Schema(description = "note, internal or private make it a note") @JsonInclude(NON_NULL) @Nullable
            String type,

            @Schema(description = "Anything but public makes it a note") @JsonInclude(NON_NULL) @Nullable
            String visibility,

            @Schema(description = "True makes it a note")
            @JsonInclude(NON_NULL)
            @JsonAlias({"isInternal", "is_note"})
            @Nullable
            Boolean internal,

            @Schema(description = "True makes it a note")
            @JsonInclude(NON_NULL)
            @JsonProperty("private")
            @JsonAlias({"is_private", "isPrivate"})
            @Nullable
            Boolean hidden,

            @Schema(description = "False makes it a note")
            @JsonInclude(NON_NULL)
            @JsonProperty("public")
            @JsonAlias({"is_public", "isPublic"})
            @Nullable
            Boolean shown) {

        boolean asksForANote() {
            return Stream.of(isInternal, internal, hidden).anyMatch(Boolean.TRUE::equals)
                    || Boolean.FALSE.equals(shown)
                    || (type != null && type.matches("(?is).*(note|internal|private).*"))
                    || (StringUtils.hasText(visibility) && !visibility.strip().equalsIgnoreCase("public"));
        }
    }

    @Schema(name = "ReplyChange", requiredProperties = "body")
    public record Edit(
            @Schema(maxLength = NewTicket.TEXT_LIMIT) @Nullable
            String body,

            @Schema(description = "True is refused unless it is a note already") @Nullable
            Boolean isInternal) {}

    private final TicketAccess access;
    private final Replies replies;
    private final Timeline timeline;
    private final Lifecycle lifecycle;
    private final Transactions transactions;
    private final ApplicationEventPublisher events;
    private final Clock clock;
    private final Uploads uploads;

    Conversation(
            TicketAccess access,
            Replies replies,
            Timeline timeline,
            Lifecycle lifecycle,
            Transactions transactions,
            ApplicationEventPublisher events,
            Clock clock,
            Uploads uploads) {
        this.access = access;
        this.replies = replies;
        this.timeline = timeline;
        this.lifecycle = lifecycle;
        this.transactions = transactions;
        this.events = events;
        this.clock = clock;
        this.uploads = uploads;
    }

    /** {@code formKey} is the same for both requests of a double click, and null from the API. */
    public Reply reply(
            Caller caller, String ticketId, NewReply input, List<MultipartFile> files, @Nullable String formKey) {
        boolean internal = input.asksForANote();
        return uploads.storing(
                files,
                stored -> transactions.call(() -> {
                    Ticket ticket = internal ? access.lockForStaff(caller, ticketId) : access.lock(caller, ticketId);
                    requireNothingNew(caller, ticket.getId(), input.lastSeenReplyId());
                    return addTyped(ticket, access.causeBy(caller, ticket), input.body(), internal, stored, formKey);
                }));
    }

    /** Refuses a reply if someone else has written since the last reply that its author saw. */
    public void requireNothingNew(Caller caller, String ticketId, @Nullable String lastSeenId) {
        if (lastSeenId == null) {
            return;
        }
        replies.on(ticketId, access.worksOn(caller, access.read(caller, ticketId))).stream()
                .filter(reply -> reply.getId().compareTo(lastSeenId) > 0
                        && !caller.id().equals(reply.author().id()))
                .findFirst()
                .ifPresent(reply -> {
                    throw Refused.conflict(
                            "new_replies",
                            "%s wrote while you were typing. Read it, then send your message again."
                                    .formatted(reply.author().name()));
                });
    }

    public Reply edit(Caller caller, String ticketId, String replyId, Edit edit) {
        return transactions.call(() -> {
            Ticket ticket = access.lock(caller, ticketId);
            Reply reply = changeable(caller, ticket, replyId);

            if (Boolean.TRUE.equals(edit.isInternal()) && !reply.isInternal()) {
                throw Refused.invalid(
                        "is_internal", "A public reply cannot become a note. Delete it, and write a note.");
            }

            rewrite(ticket, access.causeBy(caller, ticket), reply, checked(edit.body()));
            return reply;
        });
    }

    public void delete(Caller caller, String ticketId, String replyId) {
        transactions.run(() -> {
            Ticket ticket = access.lock(caller, ticketId);
            remove(ticket, access.causeBy(caller, ticket), changeable(caller, ticket, replyId));
        });
    }

    /** Checks the text as a form does. Expects the ticket locked. */
    Reply addTyped(
            Ticket ticket,
            Cause cause,
            @Nullable String typed,
            boolean internal,
            List<Uploads.Stored> files,
            @Nullable String formKey) {
        String names = files.stream().map(Uploads.Stored::name).collect(Collectors.joining(", "));
        String body = checked(StringUtils.hasText(typed) || files.isEmpty() ? typed : "Attached: " + names);
        String key = formKey == null ? null : Tokens.hash(formKey + internal + body + names);
        boolean secondClick = key != null
                && replies.findByTicketIdAndSourceKey(ticket.getId(), key).isPresent();
        Reply reply = add(ticket, cause, body, internal, key);
        if (!secondClick) {
            uploads.attach(files, ticket, reply);
        }
        return reply;
    }

    Reply add(Ticket ticket, Cause cause, String body, boolean internal, @Nullable String sourceKey) {
        Optional<Reply> earlier =
                sourceKey == null ? Optional.empty() : replies.findByTicketIdAndSourceKey(ticket.getId(), sourceKey);
        if (earlier.isPresent()) {
            return earlier.get();
        }
        Instant now = clock.instant();
        boolean fromCustomer = cause.actor().isCustomer() && !internal;
        if (fromCustomer && !ticket.takesCustomerReplies(now)) {
            throw Refused.conflict(
                    "ticket_closed",
                    "%s takes no more replies. Send a follow-up ticket instead.".formatted(ticket.number()));
        }
        Reply reply = replies.save(new Reply(ticket, cause.actor(), body, internal, sourceKey, now));
        ticket.touch(now);
        if (!fromCustomer && !internal && cause.actor().role() != Actor.Kind.PLUGIN) {
            ticket.respond(now);
        }
        events.publishEvent(new Reply.Added(ticket, cause, reply));
        if (fromCustomer) {
            lifecycle.deliver(ticket, cause, Lifecycle.Message.CUSTOMER_REPLIED);
        }
        return reply;
    }

    /** The timeline keeps the text that was replaced, for staff to see. */
    void rewrite(Ticket ticket, Cause cause, Reply reply, String body) {
        if (!SecretLinks.removeFrom(body).equals(reply.body())) {
            timeline.record(ticket, cause, Change.REPLY_EDITED, reply.author().name(), null, reply.body());
            reply.edit(body, clock.instant());
            events.publishEvent(new Reply.Revised(ticket, cause, reply));
        }
    }

    void remove(Ticket ticket, Cause cause, Reply reply) {
        timeline.record(ticket, cause, Change.REPLY_DELETED, reply.author().name(), null, reply.body());
        reply.delete(clock.instant());
        events.publishEvent(new Reply.Revised(ticket, cause, reply));
    }

    private Reply changeable(Caller caller, Ticket ticket, String replyId) {
        boolean forStaff = access.worksOn(caller, ticket);
        Reply reply = replies.findById(replyId)
                .filter(found -> found.ticketId().equals(ticket.getId()) && !found.isDeleted())
                .filter(found -> !found.isInternal() || forStaff)
                .orElseThrow(() -> Refused.notFound("reply"));
        if (!reply.view().isChangeableBy(caller, forStaff, clock.instant())) {
            throw Refused.forbidden("You can change your own replies only, and only for 15 minutes.");
        }
        return reply;
    }

    private static String checked(@Nullable String typed) {
        var check = new FieldCheck();
        String body = check.paragraphs("body", typed, NewTicket.TEXT_LIMIT);
        check.done();
        return body;
    }
}
