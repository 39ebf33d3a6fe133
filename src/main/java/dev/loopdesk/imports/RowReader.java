package dev.loopdesk.imports;

import dev.loopdesk.imports.files.CsvFile;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.Tokens;
import dev.loopdesk.ticket.Actor;
import dev.loopdesk.ticket.FormerTicket;
import dev.loopdesk.ticket.Rating;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** Turns a table's row into a customer or a ticket, or refuses it in the words of the file's own headers. */
final class RowReader {

    /** Some exports write these for nothing. */
    private static final Set<String> NOTHING =
            Set.of("-", "No Agent", "No Group", "No Product", "No Summary", "NULL", "{}");

    private static final Pattern JIRA_MENTION = Pattern.compile("\\[~accountid:([^]]{1,128})]");
    private static final Pattern UNRATED = Pattern.compile("|(not |un)?offered");

    private final Layout layout;
    private final Plan plan;
    private final Map<String, String> people;
    private final DateParser dates;
    private final Map<Field, List<Integer>> columns = new EnumMap<>(Field.class);

    /** The columns that no field has, by header. */
    private final Map<String, List<Integer>> others = new LinkedHashMap<>();

    /** Jira's columns of account ids, each with the column of the names. */
    private final Map<Integer, Integer> namesOfIds = new LinkedHashMap<>();

    /** {@code people} are the names of Jira's account ids. */
    RowReader(Layout layout, Plan plan, Map<String, String> people) {
        this.layout = layout;
        this.plan = plan;
        this.people = people;
        this.dates = new DateParser(ZoneId.of(plan.timezone()), plan.dateOrder());
        List<String> headers = layout.headers();
        Map<String, List<Integer>> byStem = IntStream.range(0, headers.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        at -> Layout.stemOf(headers.get(at)), LinkedHashMap::new, Collectors.toList()));
        for (Field field : Field.values()) {
            String header = plan.columns().getOrDefault(field.key(), "");
            int first = headers.indexOf(header);
            columns.put(
                    field,
                    first < 0
                            ? List.of()
                            : field.isRepeated() ? byStem.getOrDefault(header, List.of(first)) : List.of(first));
        }
        Set<Integer> used = columns.values().stream().flatMap(List::stream).collect(Collectors.toSet());
        byStem.forEach((stem, all) -> {
            List<Integer> free = all.stream().filter(at -> !used.contains(at)).toList();
            if (!free.isEmpty()) {
                others.put(headers.get(free.get(0)), free);
            }
            pairWithNames(stem, all, byStem);
        });
    }

    /** "Reporter Id" belongs to "Reporter", and so does "ID del informador" to "Informador". */
    private void pairWithNames(String stem, List<Integer> ids, Map<String, List<Integer>> byStem) {
        String plain = Field.plain(stem);
        String role = plain.replaceFirst("^id (d(e|el|o|a|u) )?(l[ao]s? |l')?| id$", "");
        if (plan.format() == Plan.Format.JIRA && !role.equals(plain)) {
            byStem.forEach((other, names) -> {
                if (Field.plain(other).equals(role)) {
                    IntStream.range(0, Math.min(ids.size(), names.size()))
                            .forEach(at -> namesOfIds.put(ids.get(at), names.get(at)));
                }
            });
        }
    }

    Set<String> otherColumns() {
        return others.keySet();
    }

    /** The account ids that this row has a name for. */
    Map<String, String> peopleIn(CsvFile.Row row) {
        Map<String, String> found = new HashMap<>();
        namesOfIds.forEach(
                (id, name) -> found.put(Text.storable(cell(row, id), 128), Text.storable(cell(row, name), 100)));
        found.entrySet()
                .removeIf(
                        person -> person.getKey().isEmpty() || person.getValue().isEmpty());
        return found;
    }

    SourceTicket.Party customer(CsvFile.Row row, boolean needsAddress) {
        if (row.fault() != null) {
            throw new Refused(HttpStatus.BAD_REQUEST, "invalid_input", row.fault());
        }
        var check = new FieldCheck();
        check.that(
                row.cells().stream().skip(layout.headers().size()).allMatch(String::isEmpty),
                "Row",
                "It has more cells than the header. Put quotation marks around text that holds the delimiter.");
        String name = line(row, Field.NAME);
        // Jira has no column of addresses, but names a customer by theirs unless they have given a name.
        String typed = (cell(row, Field.EMAIL).isEmpty() && name.matches("(.*<)?[^@\\s]+@[^@\\s]+\\.[^@\\s]+")
                        ? name
                        : cell(row, Field.EMAIL))
                .replaceFirst("^.*<(.*)>$", "$1");
        // Freshdesk's "Contact ID" is a phone number or a handle for those who have no address.
        boolean none = typed.isEmpty() || (plan.format() == Plan.Format.FRESHDESK && !typed.contains("@"));
        String email = none && !needsAddress ? "" : check.correspondent(header(Field.EMAIL), typed);
        check.done();
        String phone = line(row, Field.PHONE);
        return new SourceTicket.Party(
                name.replaceFirst(" ?<.*>$", ""),
                email,
                phone.isEmpty() && none && typed.matches("[+\\d ()-]{6,}") ? typed : phone,
                line(row, Field.COMPANY));
    }

    /** A survey does without the times, since it has yet to find out how they are written. */
    SourceTicket ticket(CsvFile.Row row, boolean withTimes) {
        SourceTicket.Party requester = customer(row, false);
        String description = withNames(cell(row, Field.DESCRIPTION));
        if ((cell(row, Field.SUBJECT) + description + cell(row, Field.CREATED_AT)).isEmpty()) {
            throw Refused.invalid(header(Field.SUBJECT), "This is required.");
        }
        Map<String, String> fields = new LinkedHashMap<>();
        others.forEach((header, all) -> fields.put(header, cells(row, all).collect(Collectors.joining(", "))));
        fields.values().removeIf(String::isEmpty);
        String rating = Field.plain(cell(row, Field.RATING));
        Optional<Integer> score = Vocabulary.scoreOf(rating);
        String agent = said(row, Field.ASSIGNEE);
        return new SourceTicket(
                line(row, Field.FORMER_ID).replaceFirst("^(\\d+)[.,]0$", "$1"),
                cell(row, Field.SUBJECT).isEmpty() ? null : cell(row, Field.SUBJECT),
                description.isEmpty() ? null : SourceTicket.Message.describing(description, List.of()),
                requester,
                new SourceTicket.Labels(
                        said(row, Field.STATUS),
                        line(row, Field.STATUS_CATEGORY),
                        line(row, Field.RESOLUTION),
                        said(row, Field.PRIORITY),
                        agent == null ? null : SourceTicket.Party.named(agent, ""),
                        said(row, Field.GROUP),
                        said(row, Field.CATEGORY)),
                split(row, Field.TAGS, plan.format() == Plan.Format.ZENDESK ? "[\\s,]" : "[,;，、]"),
                split(row, Field.COPIES, "[,;\\s]"),
                fields,
                withTimes ? times(row) : FormerTicket.Times.NONE,
                score.map(given -> new Rating(given, null)).orElse(null),
                comments(row, requester, withTimes),
                cells(row, at(Field.ATTACHMENT))
                        .map(file -> file.replaceFirst("^[^;]*;[^;]*;(.*);https?://[^;]*$", "$1"))
                        .toList(),
                score.isPresent() || UNRATED.matcher(rating).matches()
                        ? List.of()
                        : List.of("The rating '%s' is none that we know, and is left out."
                                .formatted(line(row, Field.RATING))));
    }

    String cell(CsvFile.Row row, Field field) {
        return at(field).isEmpty() ? "" : cell(row, at(field).get(0));
    }

    /** Jira writes a comment as its time, its author's id and its text. It does not say which were public. */
    private List<SourceTicket.Message> comments(CsvFile.Row row, SourceTicket.Party requester, boolean withTimes) {
        Map<String, Integer> seen = new HashMap<>();
        return cells(row, at(Field.COMMENT))
                .map(comment -> {
                    String[] parts = comment.split(";", 3);
                    boolean isJiras = parts.length == 3
                            && parts[0].matches(".{4,30}\\d[:.]\\d\\d.{0,10}")
                            && parts[1].matches("\\S{0,128}");
                    String author = !isJiras || parts[1].isEmpty()
                            ? ""
                            : people.getOrDefault(parts[1], "Jira user " + parts[1]);
                    Instant at = isJiras && withTimes
                            ? dates.read(header(Field.COMMENT), parts[0]).orElse(null)
                            : null;
                    boolean byCustomer = isJiras
                            && (parts[1].startsWith("qm:")
                                    || author.equalsIgnoreCase(requester.email())
                                    || author.equalsIgnoreCase(requester.name()));
                    // The time as it is written would change with the exporter's zone and language.
                    String id = isJiras ? parts[1] : Tokens.hash(comment).substring(0, 16);
                    return new SourceTicket.Message(
                            id + " " + seen.merge(id, 1, Integer::sum),
                            SourceTicket.Party.named(author, ""),
                            byCustomer && !author.isEmpty() ? Actor.Kind.GUEST : Actor.Kind.STAFF,
                            withNames(isJiras ? parts[2] : comment),
                            true,
                            at,
                            null,
                            List.of());
                })
                .toList();
    }

    private String withNames(String text) {
        return people.isEmpty()
                ? text
                : JIRA_MENTION
                        .matcher(text)
                        .replaceAll(mention -> Matcher.quoteReplacement(
                                people.containsKey(mention.group(1))
                                        ? "@" + people.get(mention.group(1))
                                        : mention.group()));
    }

    private FormerTicket.Times times(CsvFile.Row row) {
        Instant created = time(row, Field.CREATED_AT);
        String minutes = cell(row, Field.FIRST_REPLY_MINUTES).replaceFirst("[.,]0+$", "");
        Instant answered = created != null && minutes.matches("\\d{1,8}")
                ? created.plus(Duration.ofMinutes(Long.parseLong(minutes)))
                : time(row, Field.FIRST_RESPONSE_AT);
        var times = new FormerTicket.Times(
                created,
                time(row, Field.UPDATED_AT),
                answered,
                time(row, Field.RESOLVED_AT),
                time(row, Field.CLOSED_AT));
        // An hour's leeway, for the night in which clocks are put back.
        if (created != null
                && Stream.of(times.updated(), answered, times.resolved(), times.closed())
                        .anyMatch(later ->
                                later != null && later.plus(Duration.ofHours(1)).isBefore(created))) {
            throw Refused.invalid(header(Field.CREATED_AT), "It is later than the ticket's other dates.");
        }
        return times;
    }

    private @Nullable Instant time(CsvFile.Row row, Field field) {
        return dates.read(header(field), cell(row, field)).orElse(null);
    }

    private @Nullable List<String> split(CsvFile.Row row, Field field, String separator) {
        return at(field).isEmpty()
                ? null
                : cells(row, at(field))
                        .flatMap(cell -> Stream.of(cell.split(separator, -1)))
                        .toList();
    }

    private @Nullable String said(CsvFile.Row row, Field field) {
        return at(field).isEmpty() ? null : line(row, field);
    }

    private String line(CsvFile.Row row, Field field) {
        String cell = cell(row, field);
        return cell.isEmpty() ? cell : Text.line(Text.storable(cell, 300));
    }

    private List<Integer> at(Field field) {
        return columns.getOrDefault(field, List.of());
    }

    private String header(Field field) {
        return plan.columns().getOrDefault(field.key(), field.label());
    }

    private static Stream<String> cells(CsvFile.Row row, List<Integer> all) {
        return all.stream().map(at -> cell(row, at)).filter(cell -> !cell.isEmpty());
    }

    private static String cell(CsvFile.Row row, int at) {
        String cell = at >= row.cells().size() ? "" : row.cells().get(at);
        return cell.length() < 12 && NOTHING.contains(cell) ? "" : cell;
    }
}
