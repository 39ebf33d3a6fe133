package dev.loopdesk.workflow.engine;

import dev.loopdesk.ticket.Cause;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Carries a {@link Cause} across the engine, which passes no arguments from a command to the steps that it runs. */
public final class CommandCause {

    private record Running(String ticketId, Cause cause) {}

    private static final ThreadLocal<@Nullable Running> RUNNING = new ThreadLocal<>();

    private CommandCause() {}

    public static <T> T call(String ticketId, Cause cause, Supplier<T> command) {
        Running outer = RUNNING.get();
        RUNNING.set(new Running(ticketId, cause));
        try {
            return command.get();
        } finally {
            RUNNING.set(outer);
        }
    }

    public static void run(String ticketId, Cause cause, Runnable command) {
        call(ticketId, cause, () -> {
            command.run();
            return true;
        });
    }

    static boolean isGiven() {
        return RUNNING.get() != null;
    }

    /** The system, if a timer or another ticket's signal has moved this ticket's process. */
    public static Cause of(String ticketId) {
        Running running = RUNNING.get();
        return running != null && running.ticketId().equals(ticketId) ? running.cause() : Cause.SYSTEM;
    }
}
