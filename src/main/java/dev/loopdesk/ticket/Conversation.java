package dev.loopdesk.ticket;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.SecretLinks;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.Tokens;
import dev.loopdesk.platform.Transactions;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.springframework.util.StringUtils;
import org.springframework.web.multipart.MultipartFile;

/** Replies, which the customer sees, and notes, which only staff do. */
@Service
public class Conversation {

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
    private final TicketParticipants participants;
    private final TicketCommands commands;

    Conversation(
            TicketAccess access,
            Replies replies,
            Timeline timeline,
            Lifecycle lifecycle,
            Transactions transactions,
            ApplicationEventPublisher events,
            Clock clock,
            Uploads uploads,
            TicketParticipants participants,
            TicketCommands commands) {
        this.access = access;
        this.replies = replies;
        this.timeline = timeline;
        this.lifecycle = lifecycle;
        this.transactions = transactions;
        this.events = events;
        this.clock = clock;
        this.uploads = uploads;
        this.participants = participants;
        this.commands = commands;
    }

    /** {@code formKey} is the same for both requests of a double click, and null from the API. */
    public Reply reply(
            Caller caller, String ticketId, NewReply input, List<MultipartFile> files, @Nullable String formKey) {
        return uploads.storing(
                files, stored -> transactions.call(() -> write(caller, ticketId, input, stored, formKey)));
    }

    /** Stores the files first, and leaves it to {@code command} whether the reply is written. */
    public <T> T replyWithin(
            Caller caller,
            String ticketId,
            NewReply input,
            List<MultipartFile> files,
            Function<Supplier<Reply>, T> command) {
        return uploads.storing(
                files,
                stored -> transactions.call(() -> command.apply(() -> write(caller, ticketId, input, stored, null))));
    }

    /** Expects a transaction. */
    Reply write(Caller caller, String ticketId, NewReply input, List<Uploads.Stored> stored, @Nullable String formKey) {
        boolean internal = input.asksForANote();
        Resolution resolution = input.resolveAs();
        if (internal && resolution != null) {
            throw Refused.invalid(
                    "body", "Resolving sends this message to the customer. Add the note first, then resolve.");
        }
        Ticket ticket =
                internal || resolution != null ? access.lockForStaff(caller, ticketId) : access.lock(caller, ticketId);
        requireNothingNew(caller, ticket.getId(), input.lastSeenReplyId());
        Cause cause = access.causeBy(caller, ticket);
        boolean leavesCustomerOut = !internal
                && !cause.actor().isCustomer()
                && !participants.address(ticket, cause, input.to(), input.cc());
        Reply reply = addTyped(
                ticket,
                leavesCustomerOut ? cause.readBy(List.of(ticket.customer().email())) : cause,
                input.body(),
                internal,
                stored,
                formKey);
        if (resolution != null) {
            commands.finish(
                    ticket,
                    cause.readBy(leavesCustomerOut ? ticket.origin().participants() : participants.of(ticket)),
                    Lifecycle.Message.RESOLVE_REQUESTED,
                    new TicketCommands.Outcome(resolution, null));
        }
        return reply;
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

    /** Whether the caller has sent this text since the page was shown, and by another form than this one. */
    boolean isSecondSending(Caller caller, Ticket ticket, Draft.Sending sending, List<Uploads.Stored> files) {
        String text = Text.paragraphs(sending.draft().text());
        String lastSeenId = sending.lastSeenReplyId();
        return lastSeenId != null
                && replies.on(ticket.getId(), true).stream()
                        .anyMatch(reply -> reply.getId().compareTo(lastSeenId) > 0
                                && caller.id().equals(reply.author().id())
                                && reply.body().equals(text)
                                && reply.isInternal() == sending.draft().asNote())
                && replies.findByTicketIdAndSourceKey(
                                ticket.getId(),
                                Tokens.hash(sending.formKey() + sending.draft().asNote() + text + namesOf(files)))
                        .isEmpty();
    }

    private static String namesOf(List<Uploads.Stored> files) {
        return files.stream().map(Uploads.Stored::name).collect(Collectors.joining(", "));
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
        String names = namesOf(files);
        String body = checked(StringUtils.hasText(typed) || files.isEmpty() ? typed : "Attached: " + names);
        String key = formKey == null ? null : Tokens.hash(formKey + internal + body + names);
        boolean secondClick = key != null
                && replies.findByTicketIdAndSourceKey(ticket.getId(), key).isPresent();
        TextFormat format = formKey != null && cause.actor().isCustomer() ? TextFormat.TEXT : TextFormat.MARKDOWN;
        Reply reply = add(ticket, cause, new Reply.Wording(body, format, null), internal, key);
        if (!secondClick) {
            uploads.attach(files, ticket, reply);
        }
        return reply;
    }

    Reply add(Ticket ticket, Cause cause, String markdown, boolean internal, @Nullable String sourceKey) {
        return add(ticket, cause, new Reply.Wording(markdown, TextFormat.MARKDOWN, null), internal, sourceKey);
    }

    Reply add(Ticket ticket, Cause cause, Reply.Wording wording, boolean internal, @Nullable String sourceKey) {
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
        Reply reply = replies.save(new Reply(ticket, cause.actor(), wording, internal, sourceKey, now));
        ticket.origin().noteActivity(cause);
        if (fromCustomer) {
            ticket.turn().heardFrom(Turn.LastWord.CUSTOMER);
        } else if (!internal
                && cause.actor().role() != Actor.Kind.PLUGIN
                && cause.actor().role() != Actor.Kind.SYSTEM) {
            ticket.respond(now);
            ticket.fix().answered();
            ticket.turn().heardFrom(Turn.LastWord.STAFF);
        }
        ticket.touch(now);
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
