package dev.loopdesk.imports;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.catalog.Classification;
import dev.loopdesk.catalog.CustomField;
import dev.loopdesk.catalog.Priority;
import dev.loopdesk.catalog.State;
import dev.loopdesk.catalog.Status;
import dev.loopdesk.identity.Person;
import dev.loopdesk.platform.Named;
import dev.loopdesk.platform.Text;
import dev.loopdesk.team.StaffGroup;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a source's values can become, and what each does become under a plan. A target is an id, a priority's key, or one
 * of the words below. It keeps what it has worked out, and so serves one batch or one request.
 */
public final class Targets {

    /** {@code target} is null if we have no guess, and the value's tickets are refused until the admin chooses. */
    public record Decision(@Nullable String target, boolean isChosen) {}

    /** {@code staff} are those who may open the project's tickets. */
    record Catalog(
            List<Status> statuses,
            List<Person> staff,
            List<StaffGroup.View> groups,
            List<Classification> tree,
            List<CustomField.View> fields) {}

    /** The value is shown among the ticket's details, and means nothing more. */
    static final String KEEP = "keep";

    static final String SKIP = "skip";

    /** For a status, a colon and its state follow. */
    static final String CREATE = "create";

    /** Zendesk's "Plan [list]" and Jira's "Custom field (Plan)", the latter in a few languages. */
    private static final Pattern CUSTOM_COLUMN = Pattern.compile(
            "(?i)(.+) \\[\\w+]|(?:custom field|benutzerdefinierte[s]? felde?r?|campo personalizado|champs? personnalisés?) \\((.+)\\)");

    private static final Pattern JIRAS_OWN = Pattern.compile("(?i)rank|development|issue color|approvals|aprobaciones");

    private final Catalog catalog;
    private final boolean ofATable;
    private final Map<String, String> chosen = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, Decision> decided = new HashMap<>();

    Targets(Catalog catalog, Plan plan, boolean ofATable) {
        this.catalog = catalog;
        this.ofATable = ofATable;
        plan.choices().forEach(choice -> chosen.put(choice.topic() + " " + choice.value(), choice.target()));
    }

    /** A field's name without what marks it as a custom one. */
    static String labelOf(String column) {
        Matcher custom = CUSTOM_COLUMN.matcher(column);
        return custom.matches() ? requireNonNullElse(custom.group(1), custom.group(2)) : column;
    }

    static Optional<String> addressIn(String agent) {
        return Optional.of(Text.emailAddress(agent.replaceFirst("^.*<(.*)>$", "$1")))
                .filter(address -> address.matches("\\S+@\\S+"));
    }

    Catalog catalog() {
        return catalog;
    }

    /** A choice that names something which has gone counts as not made. */
    Decision decide(Topic topic, String value, String hint) {
        return decided.computeIfAbsent(topic + " " + value + (topic == Topic.STATUS ? "\n" + hint : ""), key -> {
            Optional<String> choice =
                    Optional.ofNullable(chosen.get(topic + " " + value)).flatMap(target -> meantBy(topic, target));
            return new Decision(choice.or(() -> guess(topic, value, hint)).orElse(null), choice.isPresent());
        });
    }

    /** The target that a request names by its id or its name. */
    Optional<String> meantBy(Topic topic, String typed) {
        List<Named> options = options(topic);
        return options.stream()
                .map(Named::id)
                .filter(typed::equalsIgnoreCase)
                .findFirst()
                .or(() -> existing(topic, typed))
                .or(() -> Optional.of(CREATE + ":open").filter(create -> topic == Topic.STATUS && typed.equals(CREATE)))
                .or(() -> Stream.of(State.values())
                        .filter(state -> topic == Topic.STATUS && state.key().equalsIgnoreCase(typed))
                        .findFirst()
                        .flatMap(this::statusFor));
    }

    public List<Named> options(Topic topic) {
        Stream<Named> words =
                switch (topic) {
                    case STATUS ->
                        Stream.of(State.OPEN, State.PENDING, State.RESOLVED, State.CLOSED)
                                .map(state -> new Named(CREATE + ":" + state.key(), "Create it, as " + state.key()));
                    case PRIORITY -> Stream.empty();
                    case AGENT ->
                        Stream.of(new Named(KEEP, "Keep only the name"), new Named(CREATE, "Create an account"));
                    case GROUP, CATEGORY ->
                        Stream.of(new Named(KEEP, "Keep only the name"), new Named(CREATE, "Create it"));
                    case FIELD ->
                        Stream.of(
                                new Named(KEEP, "Keep among the details"),
                                new Named(CREATE, "Create a text field"),
                                new Named(SKIP, "Leave out"));
                };
        return Stream.concat(existing(topic), words).toList();
    }

    Optional<String> statusFor(State state) {
        return statuses()
                .filter(status -> status.state() == state && status.view().isSystem())
                .map(Status::getId)
                .findFirst();
    }

    /** The one thing here that has this name. */
    Optional<String> existing(Topic topic, String name) {
        String plain = Field.plain(name);
        Function<Stream<String>, Optional<String>> only =
                ids -> Optional.of(ids.distinct().toList())
                        .filter(found -> found.size() == 1)
                        .map(found -> found.get(0));
        Optional<String> byLabel = only.apply(existing(topic)
                .filter(option -> Field.plain(option.name().replace('›', '/')).equals(plain))
                .map(Named::id));
        return switch (topic) {
            // A namesake with another address is someone else.
            case AGENT ->
                addressIn(name)
                        .map(address -> only.apply(catalog.staff().stream()
                                .filter(person -> person.email().equals(address))
                                .map(Person::id)))
                        .orElse(byLabel);
            case CATEGORY ->
                byLabel.or(() -> only.apply(catalog.tree().stream()
                        .filter(path -> Field.plain(path.leaf().name()).equals(plain))
                        .map(path -> path.leaf().getId())));
            case FIELD ->
                byLabel.or(() -> only.apply(catalog.fields().stream()
                        .filter(field -> Field.plain(field.fieldKey()).equals(plain))
                        .map(CustomField.View::id)));
            case STATUS, PRIORITY, GROUP -> byLabel;
        };
    }

    private Optional<String> guess(Topic topic, String value, String hint) {
        Optional<String> named = existing(topic, topic == Topic.FIELD ? labelOf(value) : value);
        return named.or(() -> switch (topic) {
            case STATUS ->
                Vocabulary.stateOf(Field.plain(value), Field.plain(hint)).flatMap(this::statusFor);
            case PRIORITY -> Vocabulary.priorityOf(Field.plain(value)).map(Priority::key);
            case AGENT, GROUP, CATEGORY -> Optional.of(KEEP);
            case FIELD ->
                Optional.of(
                        !ofATable
                                        || (CUSTOM_COLUMN.matcher(value).matches()
                                                && !JIRAS_OWN
                                                        .matcher(labelOf(value))
                                                        .matches())
                                ? KEEP
                                : SKIP);
        });
    }

    private Stream<Named> existing(Topic topic) {
        return switch (topic) {
            case STATUS -> statuses().map(status -> new Named(status.getId(), status.name()));
            case PRIORITY -> Stream.of(Priority.values()).map(priority -> new Named(priority.key(), priority.label()));
            case AGENT -> catalog.staff().stream().map(person -> new Named(person.id(), person.name()));
            case GROUP -> catalog.groups().stream().map(group -> new Named(group.id(), group.name()));
            case CATEGORY ->
                catalog.tree().stream().map(path -> new Named(path.leaf().getId(), path.label()));
            case FIELD -> catalog.fields().stream().map(field -> new Named(field.id(), field.label()));
        };
    }

    /** An imported ticket is past its approval. */
    private Stream<Status> statuses() {
        return catalog.statuses().stream().filter(status -> status.state() != State.AWAITING_APPROVAL);
    }
}
