package dev.loopdesk.queue;

import dev.loopdesk.catalog.Priority;
import dev.loopdesk.catalog.State;
import dev.loopdesk.catalog.Tags;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Keyword;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.sla.Target;
import dev.loopdesk.ticket.Resolution;
import dev.loopdesk.ticket.WaitingOn;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The filters of a ticket list, each under the name it has in a URL. Several values of one filter mean any of them. */
public enum Criterion implements Keyword {
    Q("Words or a phrase in quotes, from the text, file names, tags or the customer's name, address or company"),
    SEARCH("The same as q"),
    STATE("awaiting_approval, open, pending, resolved or closed"),
    STATUS("A status by its name, or else a state"),
    PRIORITY("low, medium, high or critical"),
    PROJECT_ID("A project"),
    CATEGORY_ID("A category, type or item, or none"),
    TYPE_ID("A type"),
    ITEM_ID("An item"),
    ASSIGNEE_ID("A user, me or none"),
    ASSIGNED_TO("The same as assignee_id"),
    UNASSIGNED("true or false"),
    GROUP_ID("A group or none (staff)"),
    TAG("A tag (staff)"),
    CONTACT_ID("A contact"),
    COMPANY_ID("A company (staff)"),
    OVERDUE("true for tickets that have missed an SLA target"),
    DELETED("true for deleted tickets in place of the others (admins)"),
    WAITING_ON("us, customer or engineering (staff)"),
    NEEDS_ME("true for one's own and unassigned tickets that wait on us or for their first answer (staff)"),
    SNOOZED("true or false (staff)"),
    RESOLUTION("A resolution, or any"),
    RATING("1 to 5, or any"),
    HAS_SLA("true for tickets under an SLA policy"),
    MISSED("response or resolution, for tickets that have missed that target"),
    CREATED_FROM("A time, such as 2027-03-01T00:00:00Z"),
    CREATED_BEFORE("A time"),
    RESOLVED_FROM("A time"),
    RESOLVED_BEFORE("A time"),
    REPORTED("true for the tickets that reports count, which are neither merged nor spam");

    /** A ticket that went straight to the engineers still owes its customer a first answer. */
    static final String NEEDS_ANSWER =
            "(t.waiting_on = 'US' or (t.waiting_on = 'ENGINEERING' and t.first_response_at is null))";

    private final String description;

    Criterion(String description) {
        this.description = description;
    }

    public String description() {
        return description;
    }

    /** Whether it may be given several times, to match any of the values. */
    public boolean isRepeatable() {
        return name().endsWith("_ID")
                || EnumSet.of(STATE, STATUS, PRIORITY, ASSIGNED_TO, TAG, WAITING_ON, RESOLUTION, RATING)
                        .contains(this);
    }

    Sql condition(Caller caller, List<String> typed, KnownValues known, TicketSearch search) {
        if (EnumSet.of(GROUP_ID, TAG, COMPANY_ID, WAITING_ON, NEEDS_ME, SNOOZED).contains(this)) {
            caller.require(Role.STAFF);
        }
        List<String> values = known.of(this, typed);
        return switch (this) {
            case Q, SEARCH -> search.condition(caller, String.join(" ", values));
            case STATE -> Sql.in("t.state", names(values, State.class));
            case STATUS -> Sql.in("t.status_id", values);
            case PRIORITY -> Sql.in("t.priority", names(values, Priority.class));
            case PROJECT_ID, TYPE_ID, ITEM_ID, CONTACT_ID -> Sql.in("t." + key(), values);
            case CATEGORY_ID ->
                Sql.any(List.of(
                        orNone("t.category_id", values), Sql.in("t.type_id", values), Sql.in("t.item_id", values)));
            case ASSIGNEE_ID, ASSIGNED_TO ->
                orNone(
                        "t.assignee_id",
                        values.stream()
                                .map(id -> id.equals("me") ? caller.id() : id)
                                .toList());
            case GROUP_ID -> orNone("t.group_id", values);
            case UNASSIGNED -> Sql.of("(t.assignee_id is null) = ?", flag(values));
            case TAG ->
                Sql.any(values.stream()
                        .map(tag -> Sql.of("t.tags @> array[cast(? as text)]", Tags.nameOf(tag)))
                        .toList());
            case COMPANY_ID ->
                Sql.any(values.stream()
                        .map(id -> Sql.of("t.contact_id in (select id from contact where company_id = ?)", id))
                        .toList());
            case OVERDUE -> Sql.of("coalesce(t.response_breached or t.resolution_breached, false) = ?", flag(values));
            case DELETED -> deleted(caller, flag(values));
            case WAITING_ON -> Sql.in("t.waiting_on", names(values, WaitingOn.class));
            case NEEDS_ME ->
                Sql.of(
                        (flag(values) ? "" : "not ") + "(t.waiting_on is not null and " + NEEDS_ANSWER
                                + " and (t.assignee_id is null or t.assignee_id = ?))",
                        caller.id());
            case SNOOZED ->
                Sql.of(
                        flag(values)
                                ? "t.waiting_on is not null and t.snoozed_until is not null"
                                : "t.snoozed_until is null");
            case RESOLUTION ->
                values.contains("any")
                        ? Sql.of("t.resolved_at is not null")
                        : Sql.in("t.resolution", names(values, Resolution.class));
            case RATING -> rating(values);
            case HAS_SLA -> Sql.of("(t.policy_name is not null) = ?", flag(values));
            case MISSED ->
                Sql.of("t.%s_breached"
                        .formatted(keyword(key(), values.get(0), Target.class).key()));
            case CREATED_FROM, CREATED_BEFORE, RESOLVED_FROM, RESOLVED_BEFORE -> time(values.get(0));
            case REPORTED ->
                Sql.of("(t.merged_into is null and t.resolution is distinct from 'SPAM') = ?", flag(values));
        };
    }

    private Sql rating(List<String> values) {
        if (!values.stream().allMatch(score -> score.matches("any|[1-5]"))) {
            throw Refused.invalid(key(), "Expected 1 to 5, or any.");
        }
        return values.contains("any")
                ? Sql.of("t.rating_score is not null")
                : Sql.in("cast(t.rating_score as text)", values);
    }

    private Sql time(String typed) {
        try {
            OffsetDateTime time = OffsetDateTime.parse(typed.replace(' ', '+'));
            if (time.getYear() >= 1 && time.getYear() <= 9999) {
                return Sql.of("t." + key().replace("_from", "_at >= ?").replace("_before", "_at < ?"), time);
            }
        } catch (DateTimeException e) {
            // It is refused below.
        }
        throw Refused.invalid(key(), "Expected a time such as 2027-03-01T00:00:00Z.");
    }

    static <E extends Enum<E> & Keyword> E keyword(String parameter, String typed, Class<E> type) {
        List<E> all = List.of(type.getEnumConstants());
        return all.stream()
                .filter(constant -> constant.key().equalsIgnoreCase(typed))
                .findFirst()
                .orElseThrow(() -> Refused.invalid(
                        parameter,
                        all.stream()
                                .map(constant -> constant.key())
                                .collect(Collectors.joining(", ", "Choose one of: ", "."))));
    }

    private static Sql deleted(Caller caller, boolean deleted) {
        if (deleted) {
            caller.require(Role.ADMIN);
        }
        return Sql.of(deleted ? "t.deleted_at is not null" : "t.deleted_at is null");
    }

    private static Sql orNone(String column, List<String> ids) {
        return Sql.any(List.of(Sql.in(column, ids), Sql.of(ids.contains("none") ? column + " is null" : "false")));
    }

    private <E extends Enum<E> & Keyword> List<String> names(List<String> values, Class<E> type) {
        return values.stream()
                .flatMap(Pattern.compile(" ?, ?")::splitAsStream)
                .map(typed -> keyword(key(), typed, type).name())
                .toList();
    }

    private boolean flag(List<String> values) {
        return switch (values.get(0).toLowerCase(Locale.ROOT)) {
            case "true", "1" -> true;
            case "false", "0" -> false;
            default -> throw Refused.invalid(key(), "Expected true or false.");
        };
    }
}
