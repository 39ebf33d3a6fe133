package dev.loopdesk.imports;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.catalog.Classification;
import dev.loopdesk.catalog.Priority;
import dev.loopdesk.catalog.State;
import dev.loopdesk.catalog.Status;
import dev.loopdesk.catalog.Tags;
import dev.loopdesk.contact.ContactImport;
import dev.loopdesk.identity.Person;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.Tokens;
import dev.loopdesk.ticket.Customer;
import dev.loopdesk.ticket.NewTicket;
import dev.loopdesk.ticket.TicketImport;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns a row into a customer or a ticket, or refuses it in the words of the file's own headers. */
record RowReader(Layout layout, Plan plan, Surroundings surroundings, Instant now) {

    /** What rows can refer to by name. */
    record Surroundings(List<Status> statuses, List<Classification> tree, List<Person> staff) {}

    private static final Map<State, String> STATES = Map.of(
            State.OPEN,
            "|new|open|in progress|assigned|reopened|2",
            State.PENDING,
            "pending.*|hold|on hold|waiting.*|3",
            State.RESOLVED,
            "solved|resolved|done|4",
            State.CLOSED,
            "closed.*|archived|deleted|5");
    private static final Map<Priority, String> PRIORITIES = Map.of(
            Priority.LOW,
            "low|1( low)?",
            Priority.MEDIUM,
            "|normal|medium|2( normal)?",
            Priority.HIGH,
            "high|3( high)?",
            Priority.CRITICAL,
            "urgent|emergency|critical|4");

    ContactImport.Entry customer(CsvFile.Row row, boolean needsAddress) {
        var check = new FieldCheck();
        check.that(
                row.cells().stream().skip(layout.headers().size()).allMatch(String::isEmpty),
                "Row",
                "It has more cells than the header. Put quotation marks around text that holds the delimiter.");
        // Freshdesk's "Contact ID" is a phone number or a handle for those who have no address.
        String typed = cell(row, Field.EMAIL).replaceFirst("^.*<(.*)>$", "$1");
        boolean none = typed.isEmpty() || (plan.format() == Plan.Format.FRESHDESK && !typed.contains("@"));
        String email = none && !needsAddress ? "" : check.emailAddress(header(Field.EMAIL), typed);
        String name = check.optionalLine(header(Field.NAME), cell(row, Field.NAME), 100);
        String phone = check.optionalLine(header(Field.PHONE), cell(row, Field.PHONE), 40);
        String company = check.optionalLine(header(Field.COMPANY), cell(row, Field.COMPANY), 100);
        check.done();
        return new ContactImport.Entry(
                email, requireNonNullElse(name, none ? Customer.UNKNOWN.name() : email), phone, company);
    }

    TicketImport.Entry ticket(CsvFile.Row row, ContactImport.Entry customer) {
        var check = new FieldCheck();
        String description = requireNonNullElse(
                check.optionalParagraphs(header(Field.DESCRIPTION), cell(row, Field.DESCRIPTION), NewTicket.TEXT_LIMIT),
                "");
        String typed = requireNonNullElse(
                check.optionalLine(header(Field.SUBJECT), cell(row, Field.SUBJECT), NewTicket.TEXT_LIMIT), "");
        String formerId = requireNonNullElse(
                check.optionalLine(
                        header(Field.FORMER_ID), cell(row, Field.FORMER_ID).replaceFirst("^(\\d+)[.,]0$", "$1"), 100),
                "");
        check.that(
                !(typed + description).isEmpty() || !cell(row, Field.CREATED_AT).isEmpty(),
                header(Field.SUBJECT),
                "This is required.");
        List<String> tags = tagsIn(check, row);
        check.done();
        String subject = typed.isEmpty() ? "(no subject)" : typed;
        Optional<Person> assignee = only(
                surroundings.staff(),
                person -> same(person.name(), cell(row, Field.ASSIGNEE))
                        || same(person.email(), cell(row, Field.ASSIGNEE)));
        Optional<Classification> path = only(
                        surroundings.tree(), node -> same(node.label().replace('›', '/'), cell(row, Field.CATEGORY)))
                .or(() -> only(surroundings.tree(), node -> same(node.leaf().name(), cell(row, Field.CATEGORY))));
        Map<String, String> remarks = new LinkedHashMap<>(Map.of(
                "Former number",
                formerId,
                "Former assignee",
                assignee.isPresent() ? "" : Text.storable(cell(row, Field.ASSIGNEE), 200),
                "Former category",
                path.isPresent() ? "" : Text.storable(cell(row, Field.CATEGORY), 200)));
        remarks.values().removeIf(String::isEmpty);
        TicketImport.Times times = times(row);
        return new TicketImport.Entry(
                reference(row, formerId, customer.email() + subject, description),
                Text.shorten(subject, NewTicket.SUBJECT_LIMIT),
                description.isEmpty() ? subject : description,
                new Customer(null, customer.name(), customer.email()),
                status(row),
                priority(row),
                path.orElse(Classification.NONE),
                tags,
                assignee.map(Person::id).orElse(null),
                times,
                remarks);
    }

    /** Some exports write a dash for nothing. */
    String cell(CsvFile.Row row, Field field) {
        int at = layout.headers().indexOf(plan.columns().getOrDefault(field.key(), ""));
        String cell = at < 0 || at >= row.cells().size() ? "" : row.cells().get(at);
        return cell.equals("-") || cell.equals("No Agent") || cell.equals("NULL") ? "" : cell;
    }

    /**
     * The key that detects a row that was imported before. A known help desk's ticket number is enough. Any other file
     * may count from 1, so the key also has a hash of the row's text.
     */
    private String reference(CsvFile.Row row, String formerId, String heading, String description) {
        String start = plan.format().key() + " " + formerId;
        if (formerId.isEmpty()) {
            String created = time(row, Field.CREATED_AT, new DateParser(ZoneOffset.UTC, plan.dateOrder()))
                    .map(Instant::toString)
                    .orElse("");
            return start + " #" + Tokens.hash(heading + description + created).substring(0, 24);
        }
        return plan.format() == Plan.Format.OTHER
                ? start + " #" + Tokens.hash(heading).substring(0, 24)
                : start;
    }

    private Status status(CsvFile.Row row) {
        String typed = Field.plain(cell(row, Field.STATUS));
        Optional<Status> named = surroundings.statuses().stream()
                .filter(status -> status.state() != State.AWAITING_APPROVAL && same(status.name(), typed))
                .findFirst();
        return named.or(() -> surroundings.statuses().stream()
                        .filter(status -> status.view().isSystem()
                                && STATES.containsKey(status.state())
                                && typed.matches(requireNonNull(STATES.get(status.state()))))
                        .findFirst())
                .orElseThrow(() -> Refused.invalid(
                        header(Field.STATUS),
                        "There is no status '%s'. Add one with this name, and import the file again."
                                .formatted(Text.storable(cell(row, Field.STATUS), 60))));
    }

    private Priority priority(CsvFile.Row row) {
        String typed = Field.plain(cell(row, Field.PRIORITY));
        return Stream.of(Priority.values())
                .filter(priority -> typed.matches(requireNonNull(PRIORITIES.get(priority))))
                .findFirst()
                .orElseThrow(() -> Refused.invalid(
                        header(Field.PRIORITY),
                        "'%s' is none of low, medium, high and critical."
                                .formatted(Text.storable(cell(row, Field.PRIORITY), 60))));
    }

    private List<String> tagsIn(FieldCheck check, CsvFile.Row row) {
        List<String> tags = Pattern.compile(plan.format() == Plan.Format.ZENDESK ? "[\\s,]" : "[,;，、]")
                .splitAsStream(cell(row, Field.TAGS))
                .map(Tags::nameOf)
                .filter(tag -> !tag.isEmpty())
                .distinct()
                .sorted()
                .toList();
        check.that(
                tags.size() <= TicketImport.MOST_TAGS,
                header(Field.TAGS),
                "A ticket takes at most %d tags.".formatted(TicketImport.MOST_TAGS));
        tags.forEach(tag -> check.line(header(Field.TAGS), tag, 50));
        return tags;
    }

    /** A missing time is the nearest one that the row does have. */
    private TicketImport.Times times(CsvFile.Row row) {
        var dateParser = new DateParser(ZoneId.of(plan.timezone()), plan.dateOrder());
        Optional<Instant> resolved = time(row, Field.RESOLVED_AT, dateParser);
        Optional<Instant> closed = time(row, Field.CLOSED_AT, dateParser);
        Optional<Instant> updated =
                time(row, Field.UPDATED_AT, dateParser).or(() -> closed).or(() -> resolved);
        Instant created = time(row, Field.CREATED_AT, dateParser)
                .or(() -> resolved)
                .or(() -> closed)
                .or(() -> updated)
                .orElse(now);
        Instant last = updated.orElse(created);
        var times = new TicketImport.Times(
                created,
                last,
                time(row, Field.FIRST_RESPONSE_AT, dateParser).orElse(null),
                resolved.or(() -> closed).orElse(last),
                closed.orElse(last));
        if (times.resolved().isBefore(created)
                || requireNonNullElse(times.firstResponse(), created).isBefore(created)) {
            throw Refused.invalid(header(Field.CREATED_AT), "It is later than the ticket's other dates.");
        }
        return times;
    }

    private Optional<Instant> time(CsvFile.Row row, Field field, DateParser dateParser) {
        return Optional.of(cell(row, field))
                .filter(cell -> !cell.isEmpty())
                .map(cell -> dateParser.read(header(field), cell));
    }

    private String header(Field field) {
        return plan.columns().getOrDefault(field.key(), field.label());
    }

    private static <T> Optional<T> only(List<T> all, Predicate<T> condition) {
        List<T> found = all.stream().filter(condition).toList();
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    private static boolean same(String ours, String typed) {
        return ours.equalsIgnoreCase(typed);
    }
}
