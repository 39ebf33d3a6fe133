package dev.loopdesk.followup;

import dev.loopdesk.board.PostPublisher;
import dev.loopdesk.forge.IssueBacklog;
import dev.loopdesk.forge.IssueDemand;
import dev.loopdesk.forge.IssueHandover;
import dev.loopdesk.live.LiveUpdates;
import dev.loopdesk.notification.Outbox;
import dev.loopdesk.notification.Template;
import dev.loopdesk.notification.TicketMails;
import dev.loopdesk.notification.webhook.Subscriptions;
import dev.loopdesk.plugin.PluginRuns;
import dev.loopdesk.queue.SearchIndex;
import dev.loopdesk.ticket.Attachment;
import dev.loopdesk.ticket.Cause;
import dev.loopdesk.ticket.Change;
import dev.loopdesk.ticket.Composer;
import dev.loopdesk.ticket.Mentions;
import dev.loopdesk.ticket.Reply;
import dev.loopdesk.ticket.SlaClockUpdater;
import dev.loopdesk.ticket.Snoozes;
import dev.loopdesk.ticket.Spam;
import dev.loopdesk.ticket.TicketChanged;
import dev.loopdesk.ticket.TicketCommands;
import dev.loopdesk.ticket.TicketEvent;
import dev.loopdesk.ticket.TicketEvents;
import dev.loopdesk.ticket.TicketFinished;
import dev.loopdesk.ticket.TicketImport;
import dev.loopdesk.ticket.TicketMerger;
import dev.loopdesk.ticket.Trash;
import dev.loopdesk.workflow.EngineLifecycle;
import dev.loopdesk.workflow.SnoozeTimers;
import dev.loopdesk.workflow.TicketNews;
import dev.loopdesk.workflow.tasks.ProcessUpdater;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/**
 * All that follows a change to a ticket, in order, in the transaction that made it and with the ticket locked.
 * Loopdesk's own data is updated first, so that outgoing notifications are up to date.
 */
@Component
record TicketFollowUps(
        SlaClockUpdater sla,
        SearchIndex search,
        TicketMerger merger,
        Snoozes snoozes,
        SnoozeTimers snoozeTimers,
        Mentions mentions,
        LiveUpdates pages,
        PostPublisher board,
        ProcessUpdater process,
        TicketNews news,
        IssueBacklog issue,
        IssueHandover handover,
        IssueDemand demand,
        TicketMails mails,
        Outbox outbox,
        TicketEvents programs,
        Subscriptions webhooks,
        PluginRuns plugins) {

    /** For each entry on the timeline. */
    @EventListener
    void afterChange(TicketChanged change) {
        sla.update(change);
        search.update(change);
        process.refresh(change);
        snoozes.endOn(change);
        snoozeTimers.follow(change);
        pages.tellOf(change.ticket(), change.change() == Change.PROJECT);
        change.cause().unlessImporting(() -> {
            board.updatePost(change);
            issue.queueFields(change);
            outbox.resendAfterRestore(change);
            news.tellOf(change);
            mails.tellOf(change);
            programs.publish(change);
        });
    }

    @EventListener
    void afterChangeOfState(TicketChanged.Moved move) {
        move.cause().unlessImporting(() -> programs.publish(move));
    }

    /** The process would have sent the receipt. */
    @EventListener
    void withoutAProcess(EngineLifecycle.NotStarted stuck) {
        mails.send(
                Template.TICKET_CREATED,
                TicketMails.Audience.CUSTOMER,
                stuck.ticket().getId(),
                Cause.SYSTEM,
                null);
    }

    /** What the process would have done on closing. */
    @EventListener
    void afterClosingByHand(TicketCommands.ClosedByHand closed) {
        issue.alignState(closed.ticket().getId());
        mails.send(
                Template.TICKET_CLOSED,
                TicketMails.Audience.CUSTOMER,
                closed.ticket().getId(),
                closed.cause(),
                null);
    }

    @EventListener
    void afterFinishing(TicketFinished finish) {
        finish.cause().unlessImporting(() -> mails.tellMergedCustomers(finish));
    }

    @EventListener
    void afterReply(Reply.Added reply) {
        search.add(reply);
        process.refresh(reply.ticket().getId(), reply.cause());
        snoozes.endOn(reply);
        pages.tellOf(reply.ticket(), false);
        reply.cause().unlessImporting(() -> {
            issue.queueComment(reply);
            news.tellOf(reply);
            mails.tellOf(reply, mentions.watch(reply));
            programs.publish(reply);
        });
    }

    @EventListener
    void afterEditOrDeletion(Reply.Revised reply) {
        search.update(reply);
        merger.reviseCopies(reply);
        pages.tellOf(reply.ticket(), false);
        reply.cause().unlessImporting(() -> issue.queueComment(reply));
    }

    @EventListener
    void duringMerge(TicketMerger.Begun merge) {
        handover.handOver(merge);
        demand.recountSoonFor(merge.target());
        board.mergePosts(merge);
    }

    @EventListener
    void afterImport(TicketImport.Imported batch) {
        search.add(batch);
        pages.tellOfMany();
    }

    @EventListener
    void afterImportingAgain(TicketImport.ImportedAgain changed) {
        search.update(changed);
        pages.tellOfMany();
    }

    @EventListener(Trash.Purging.class)
    void afterPurging() {
        pages.tellOfMany();
    }

    @EventListener
    void afterHoldingBack(Composer.NotSent reply) {
        pages.tellOf(reply.ticket(), false);
    }

    @EventListener
    void afterAttaching(Attachment.Added files) {
        search.add(files);
    }

    /** An issue that it has got already is closed. */
    @EventListener
    void afterMarkingAsSpam(Spam.Marked spam) {
        issue.alignState(spam.ticket().getId());
    }

    /**
     * Receives the events that {@code programs} publishes just before the commit, with the ticket as the command left
     * it.
     */
    @EventListener
    void beforeCommit(TicketEvent event) {
        webhooks.queue(event);
        plugins.queue(event);
    }
}
