package dev.loopdesk.ticket;

import dev.loopdesk.platform.Caller;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What tickets need from the process engine. Every call joins the caller's transaction, with the ticket locked. */
public interface Lifecycle {

    /** Things that happen to a ticket. The model decides what follows from each. */
    enum Message {
        CUSTOMER_REPLIED("CustomerReplied"),
        WAIT_REQUESTED("WaitRequested"),
        OPEN_REQUESTED("OpenRequested"),
        RESOLVE_REQUESTED("ResolveRequested"),
        CLOSE_REQUESTED("CloseRequested"),
        TICKET_MERGED("TicketMerged"),
        ISSUE_CLOSED("IssueClosed"),
        ISSUE_REOPENED("IssueReopened");

        private final String modelName;

        Message(String modelName) {
            this.modelName = modelName;
        }

        public String modelName() {
            return modelName;
        }
    }

    /** A step that waits for a person, other than approval and the work itself. */
    record OpenTask(String id, String name, @Nullable String description) {}

    void start(Ticket ticket, Cause cause);

    /** Starts a new instance for a closed ticket. */
    void startAgain(Ticket ticket, Cause cause);

    /** Returns false if the process is not waiting for this message. */
    boolean deliver(Ticket ticket, Cause cause, Message message);

    boolean deliver(Ticket ticket, Cause cause, Message message, Resolution resolution);

    /** Completes the open approval task, or returns false if there is none. */
    boolean decideApproval(Caller caller, Ticket ticket, boolean approved);

    List<OpenTask> openTasks(Ticket ticket);

    /** Suspends or resumes all of the ticket's processes, with their timers and tasks. */
    void setSuspended(Ticket ticket, boolean suspended);

    /** Ends the ticket's processes and removes their history. */
    void forget(Ticket ticket);
}
