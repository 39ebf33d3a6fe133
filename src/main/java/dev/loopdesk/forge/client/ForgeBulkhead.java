package dev.loopdesk.forge.client;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.springframework.stereotype.Component;

/**
 * Caps the scheduler's threads that may wait on forges for polls and events, in total and per project. The cap is below
 * the scheduler's pool size, so a forge that hangs holds up neither timers, nor mail, nor other projects.
 */
@Component
public class ForgeBulkhead {

    private static final int IN_ALL = 9;
    private static final int FOR_ONE_PROJECT = 2;

    private final Map<String, Integer> busy = new HashMap<>();

    /** Runs the calls if a slot is free. Otherwise throws {@link ForgeUnavailable} with the time to try again. */
    public <T> T use(String projectId, Supplier<Instant> otherwiseAt, Supplier<T> calls) {
        if (!enter(projectId)) {
            throw new ForgeUnavailable(ForgeRateLimiter.WAITING, otherwiseAt.get());
        }
        try {
            return calls.get();
        } finally {
            leave(projectId);
        }
    }

    private synchronized boolean enter(String projectId) {
        boolean free = busy.getOrDefault(projectId, 0) < FOR_ONE_PROJECT
                && busy.values().stream().mapToInt(Integer::intValue).sum() < IN_ALL;
        if (free) {
            busy.merge(projectId, 1, Integer::sum);
        }
        return free;
    }

    private synchronized void leave(String projectId) {
        busy.computeIfPresent(projectId, (project, count) -> count == 1 ? null : count - 1);
    }
}
