package dev.loopdesk.ticket;

import dev.loopdesk.catalog.Status;
import dev.loopdesk.platform.Caller;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Who triggered a change to a ticket, and why. Everything that changes a ticket takes one.
 *
 * @param wantedStatus the status that staff chose, for the step that enters its state
 * @param readers the addresses that need no mail about the change, since they have one or were left out
 * @param isAutomaticMail whether it is a mail that a program may have sent, which gets no automatic answer
 */
public record Cause(
        Actor actor,
        @Nullable Status wantedStatus,
        @Nullable String reason,
        List<String> readers,
        boolean isImport,
        boolean isAutomaticMail) {

    /** A timer, or anything else that no person did. */
    public static final Cause SYSTEM = by(Actor.SYSTEM);

    public static final Cause IMPORT = new Cause(Actor.SYSTEM, null, null, List.of(), true, false);

    public static Cause by(Actor actor) {
        return new Cause(actor, null, null, List.of(), false, false);
    }

    public static Cause by(Caller caller) {
        return by(Actor.of(caller));
    }

    /**
     * Runs the effect unless this is an import. Every ticket effect that reaches a person, a forge or another program
     * goes through here.
     */
    public void unlessImporting(Runnable outwardEffect) {
        if (!isImport) {
            outwardEffect.run();
        }
    }

    Cause quiet() {
        return new Cause(actor, wantedStatus, reason, readers, true, isAutomaticMail);
    }

    Cause wanting(Status status) {
        return new Cause(actor, status, reason, readers, isImport, isAutomaticMail);
    }

    Cause withReason(@Nullable String text) {
        return new Cause(actor, wantedStatus, text, readers, isImport, isAutomaticMail);
    }

    public Cause readBy(List<String> addresses) {
        return new Cause(actor, wantedStatus, reason, addresses, isImport, isAutomaticMail);
    }

    /** As for a program's mail, the customer gets no automatic mail about it. */
    Cause unanswered() {
        return new Cause(actor, wantedStatus, reason, readers, isImport, true);
    }

    Cause byMail(MailDetails mail) {
        List<String> all = Stream.concat(Stream.of(mail.sender()), mail.recipients().stream())
                .toList();
        return new Cause(actor, wantedStatus, reason, all, isImport, mail.automatic());
    }

    /** The cause for a change that the process model makes by itself. An import stays an import. */
    public Cause bySystem() {
        return isImport ? IMPORT : SYSTEM;
    }
}
