package dev.loopdesk.forge.client;

import static java.util.Objects.requireNonNull;

import dev.loopdesk.platform.FaultIsolation;
import dev.loopdesk.platform.Refused;
import java.util.function.Supplier;
import org.springframework.http.HttpStatus;

/** A call to a forge that did not work, with the cause in plain words. */
public abstract class ForgeFailure extends RuntimeException {

    ForgeFailure(String problem) {
        super(problem);
    }

    public String problem() {
        return requireNonNull(getMessage());
    }

    /** For a call that a person is waiting on: turns a forge failure into the error response to their request. */
    public static <T> T asRefusal(Supplier<T> call) {
        try {
            return call.get();
        } catch (ForgeRefused e) {
            throw Refused.conflict("forge_refused", e.problem());
        } catch (ForgeUnavailable e) {
            throw new Refused(HttpStatus.SERVICE_UNAVAILABLE, "forge_unavailable", e.problem() + " Try again later.");
        }
    }

    /**
     * Logs an internal error with one item and returns false. A forge failure is rethrown, since the next item would
     * hit it too.
     */
    public static boolean runIsolated(String what, Runnable work) {
        return FaultIsolation.survive(what, ForgeFailure.class::isInstance, work);
    }
}
