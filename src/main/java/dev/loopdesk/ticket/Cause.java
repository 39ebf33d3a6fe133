package dev.loopdesk.ticket;

import dev.loopdesk.catalog.Status;
import dev.loopdesk.platform.Caller;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Who triggered a change to a ticket, and why. Everything that changes a ticket takes one.
 *
 * @param wantedStatus the status that staff chose, for the step that enters its state
 * @param readers if a mail caused the change, the addresses that already have that mail
 */
public record Cause(
        Actor actor,
        @Nullable Status wantedStatus,
        @Nullable String reason,
        List<String> readers,
        boolean isImport) {

    /** A timer, or anything else that no person did. */
    public static final Cause SYSTEM = by(Actor.SYSTEM);

    static final Cause IMPORT = new Cause(Actor.SYSTEM, null, null, List.of(), true);

    public static Cause by(Actor actor) {
        return new Cause(actor, null, null, List.of(), false);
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

    Cause wanting(Status status) {
        return new Cause(actor, status, reason, readers, isImport);
    }

    Cause withReason(@Nullable String text) {
        return new Cause(actor, wantedStatus, text, readers, isImport);
    }

    Cause readBy(List<String> addresses) {
        return new Cause(actor, wantedStatus, reason, addresses, isImport);
    }

    /** The cause for a change that the process model makes by itself. An import stays an import. */
    Cause bySystem() {
        return isImport ? IMPORT : SYSTEM;
    }
}
