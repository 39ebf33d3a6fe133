package dev.loopdesk.workflow.tasks;

import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.TaskDescriptor;
import dev.loopdesk.platform.BackgroundWork;
import dev.loopdesk.platform.BeforeCommit;
import dev.loopdesk.platform.FaultIsolation;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Tokens;
import dev.loopdesk.platform.Transactions;
import dev.loopdesk.team.Roster;
import dev.loopdesk.ticket.TaskWork;
import dev.loopdesk.ticket.Tickets;
import java.time.Clock;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** After a change to who handles what, goes through the open tickets one by one and corrects their tasks. */
@Component
class RosterChangeHandler {

    private static final TaskDescriptor<Void> RECHECK = TaskDescriptor.of("recheck-tasks");

    /** Together with the threads that may wait on forges, this stays below the scheduler's pool size. */
    private static final int MOST_AT_ONCE = 2;

    /** The organizations with a pass under way on this node. */
    private final Set<String> busy = new HashSet<>();

    private final Tickets tickets;
    private final TaskWork work;
    private final ProcessUpdater processUpdater;
    private final BackgroundWork background;
    private final Transactions transactions;
    private final Clock clock;

    RosterChangeHandler(
            Tickets tickets,
            TaskWork work,
            ProcessUpdater processUpdater,
            BackgroundWork background,
            Transactions transactions,
            Clock clock) {
        this.tickets = tickets;
        this.work = work;
        this.processUpdater = processUpdater;
        this.background = background;
        this.transactions = transactions;
        this.clock = clock;
    }

    /**
     * Each transaction queues its own run, because a run in progress may already be past some of the affected tickets.
     */
    @EventListener(Roster.Changed.class)
    void queue() {
        BeforeCommit.once(RECHECK.getTaskName(), () -> background.queue(RECHECK, Tokens.random()));
    }

    /** However many runs were queued, one goes through the tickets, and one waits for it without holding a thread. */
    @Bean
    Task<Void> taskRechecker() {
        return background.repeating(RECHECK, run -> {
            background.absorbWaiting(RECHECK);
            if (!enter()) {
                return Optional.of(clock.instant().plusMillis(500));
            }
            try {
                FaultIsolation.tryEach("Rechecking the tasks of the ticket", tickets.unclosedIds(), this::recheck);
                return Optional.empty();
            } finally {
                leave();
            }
        });
    }

    private void recheck(String ticketId) {
        transactions.run(() -> {
            work.recheckAssignee(tickets.lock(ticketId));
            processUpdater.refresh(ticketId);
        });
    }

    private synchronized boolean enter() {
        return busy.size() < MOST_AT_ONCE && busy.add(Organization.currentId());
    }

    private synchronized void leave() {
        busy.remove(Organization.currentId());
    }
}
