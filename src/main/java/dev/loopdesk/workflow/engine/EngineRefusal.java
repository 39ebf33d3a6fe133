package dev.loopdesk.workflow.engine;

import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.util.StringUtils;

/** What the engine's REST API calls a fault of its own, though the request was at fault. */
record EngineRefusal(int status, String message) {

    private static final Pattern MISSING = Pattern.compile(
            "(?i)does(n't| not) exist|cannot find|not found|\\bno .* found|does not have a subscription");
    private static final Pattern ID = Pattern.compile("(?:/history)?/[^/]+(?:/key)?/([^/]+)");
    private static final Pattern REQUIRED = Pattern.compile("(\\w+) is null");

    /** The engine uses some values unchecked, and then only the JVM's own words say which was absent. */
    private static final Pattern UNCHECKED_FIELD = Pattern.compile(
            "because (?:.*\\.rest\\.dto\\.[\\w.]+\\.get(\\w+)\\(\\)|\"this\\.(instructions))\" is null");

    static Optional<EngineRefusal> of(String path, String type, String message) {
        if (type.equals("NullPointerException")) {
            return ofUnchecked(path, message);
        }
        // What a model's own step misses is not named in the address, and stays a fault.
        Matcher id = ID.matcher(path);
        String cause = type.equals("RestException") ? message.substring(message.indexOf(": ") + 1) : message;
        boolean namesTheId = id.lookingAt() && cause.contains(id.group(1));
        if (namesTheId && MISSING.matcher(cause).find()) {
            return Optional.of(new EngineRefusal(404, message));
        }
        return type.equals("NullValueException") && REQUIRED.matcher(message).matches()
                ? Optional.of(new EngineRefusal(400, message))
                : Optional.empty();
    }

    private static Optional<EngineRefusal> ofUnchecked(String path, String message) {
        Matcher field = UNCHECKED_FIELD.matcher(message);
        if (field.find()) {
            String name = StringUtils.uncapitalize(requireNonNullElse(field.group(1), field.group(2)));
            return Optional.of(new EngineRefusal(400, "The body lacks '%s'.".formatted(name)));
        }
        if (path.endsWith("/deployed-form") && message.contains("\"task\" is null")) {
            return Optional.of(new EngineRefusal(404, "There is no such task."));
        }
        return path.startsWith("/metrics/")
                ? Optional.of(new EngineRefusal(404, "The engine's metrics are turned off."))
                : Optional.empty();
    }
}
