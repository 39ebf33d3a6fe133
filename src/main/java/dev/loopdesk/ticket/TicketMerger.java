package dev.loopdesk.ticket;

import dev.loopdesk.catalog.State;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Transactions;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;

/** Merges one ticket into another, in one transaction. The source keeps its own text, and closes. */
@Service
public class TicketMerger {

    @Schema(name = "Merge", requiredProperties = "target_id")
    public record Input(
            @Schema(description = "The id or number of the ticket that goes on") @Nullable
            String targetId) {}

    /** Published with both tickets locked, just before the source closes. */
    public record Begun(Ticket source, Ticket target, Cause cause) {}

    private final Tickets tickets;
    private final TicketAccess access;
    private final Replies replies;
    private final AttachmentStore attachments;
    private final Uploads uploads;
    private final Timeline timeline;
    private final Lifecycle lifecycle;
    private final Transactions transactions;
    private final ApplicationEventPublisher events;
    private final Conversation conversation;
    private final MergedFields fields;
    private final Drafts drafts;
    private final TicketSteps steps;

    TicketMerger(
            Tickets tickets,
            TicketAccess access,
            Replies replies,
            AttachmentStore attachments,
            Uploads uploads,
            Timeline timeline,
            Lifecycle lifecycle,
            Transactions transactions,
            ApplicationEventPublisher events,
            Conversation conversation,
            MergedFields fields,
            Drafts drafts,
            TicketSteps steps) {
        this.steps = steps;
        this.drafts = drafts;
        this.fields = fields;
        this.tickets = tickets;
        this.access = access;
        this.replies = replies;
        this.attachments = attachments;
        this.uploads = uploads;
        this.timeline = timeline;
        this.lifecycle = lifecycle;
        this.transactions = transactions;
        this.events = events;
        this.conversation = conversation;
    }

    /** Returns the target ticket. */
    public Ticket merge(Caller caller, String sourceId, Input input) {
        return transactions.call(() -> {
            Ticket source = access.readForStaff(caller, sourceId);
            Ticket target = access.other(caller, source, input.targetId());
            access.lockBoth(caller, sourceId, target.getId());
            if (target.state().isFinished()) {
                throw Refused.conflict("wrong_state", "%s is finished. Reopen it first.".formatted(target.number()));
            }
            Cause cause = Cause.by(caller);
            copyConversation(source, target, cause);
            fields.carryOver(source, target, cause);
            drafts.follow(caller.id(), source, target);
            tickets.mergedInto(source)
                    .forEach(earlier -> tickets.lock(earlier.getId()).mergeInto(target));
            source.mergeInto(target);
            source.setResolutionNotes(null);
            timeline.record(source, cause, Change.MERGED, null, target.number());
            timeline.record(target, cause, Change.ABSORBED, source.number(), null);
            events.publishEvent(new Begun(source, target, cause));
            if (source.hasNoProcess() && source.state() == State.RESOLVED) {
                steps.close(source.getId(), cause, Resolution.DUPLICATE);
            } else if (!lifecycle.deliver(source, cause, Lifecycle.Message.TICKET_MERGED, Resolution.DUPLICATE)) {
                throw Refused.conflict(
                        "wrong_state",
                        "%s is %s, so it cannot be merged now."
                                .formatted(source.number(), source.state().key()));
            }
            return target;
        });
    }

    /** The warning to confirm before a merge that would show a restricted ticket to staff who may not open it. */
    public Optional<String> warningFor(Caller caller, String sourceId, Input input) {
        Ticket source = access.readForStaff(caller, sourceId);
        return TicketAccess.warningOfMoreReaders(
                source, access.other(caller, source, input.targetId()).project());
    }

    /** A merged ticket keeps its text, and what is changed or deleted there must not live on in the copy. */
    public void reviseCopies(Reply.Revised revised) {
        Reply original = revised.reply();
        if (revised.ticket().mergedInto() == null) {
            return;
        }
        for (Reply copy : replies.findByCopyOfAndDeletedAtNullOrderByTicketId(original.getId())) {
            Ticket holder = tickets.lock(copy.ticketId());
            Cause cause = Cause.by(revised.cause().actor());
            if (original.isDeleted()) {
                conversation.remove(holder, cause, copy);
            } else {
                conversation.rewrite(holder, cause, copy, original.body());
            }
        }
    }

    /** With another customer or project, the messages must reach neither that customer nor that project's repository. */
    static boolean copiesAsNotes(Ticket source, Ticket target) {
        return !source.contactId().equals(target.contactId())
                || !source.project().getId().equals(target.project().getId());
    }

    private void copyConversation(Ticket source, Ticket target, Cause cause) {
        boolean asNotes = copiesAsNotes(source, target);
        List<Attachment> files = attachments.findByTicketIdOrderById(source.getId());
        BiConsumer<Reply, @Nullable String> copy = (original, filesOn) -> {
            Reply reply = replies.save(original.copyFor(target, source, asNotes));
            events.publishEvent(new Reply.Revised(target, cause, reply));
            uploads.attach(
                    files.stream()
                            .filter(file -> file.isOn(filesOn))
                            .map(Attachment::file)
                            .toList(),
                    target,
                    reply);
        };
        copy.accept(Reply.opening(source), null);
        replies.on(source.getId(), true).forEach(reply -> copy.accept(reply, reply.getId()));
    }
}
