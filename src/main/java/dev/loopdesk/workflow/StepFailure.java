package dev.loopdesk.workflow;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;

/** Puts the engine's message about a failed step into an admin's words. */
public final class StepFailure {

    private StepFailure() {}

    public static String explain(@Nullable String message) {
        return requireNonNullElse(message, "The server's log has the cause.")
                .replaceAll("ENGINE-\\d+ ", "")
                .replaceFirst(
                        "(?s).*Cannot resolve identifier ('\\w+').*",
                        "The model uses $1, which is neither a variable of this ticket nor a step.");
    }
}
