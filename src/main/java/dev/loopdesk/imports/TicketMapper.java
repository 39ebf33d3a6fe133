package dev.loopdesk.imports;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.loopdesk.catalog.Classification;
import dev.loopdesk.catalog.CustomField;
import dev.loopdesk.catalog.FieldSet;
import dev.loopdesk.catalog.FieldValues;
import dev.loopdesk.catalog.Priority;
import dev.loopdesk.catalog.Status;
import dev.loopdesk.catalog.Tags;
import dev.loopdesk.contact.ContactImport;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.SecretLinks;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.Tokens;
import dev.loopdesk.ticket.Actor;
import dev.loopdesk.ticket.Customer;
import dev.loopdesk.ticket.FormerTicket;
import dev.loopdesk.ticket.NewTicket;
import dev.loopdesk.ticket.Resolution;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Applies the admin's choices to a source's ticket. What has no place here is kept among the ticket's details. */
record TicketMapper(Plan plan, Targets targets) {

    /**
     * A ticket that is ready to be stored.
     *
     * @param fingerprint changes when anything that we take from the source does
     * @param olderReference how the first release knew the ticket, which took this source for no known desk
     */
    record Mapped(
            FormerTicket ticket,
            ContactImport.Entry contact,
            String fingerprint,
            @Nullable String olderReference,
            List<String> warnings) {}

    private static final Pattern MAIL_ID = Pattern.compile("<?([!-;=?-~]{3,250})>?");
    private static final int LONGEST_DETAIL = 10_000;

    Mapped map(SourceTicket source) {
        List<String> warnings = new ArrayList<>(source.warnings());
        Map<String, String> remarks = new LinkedHashMap<>();
        remarks.put("Former number", source.number());
        ContactImport.Entry contact = contactOf(source.requester());
        var customer =
                new Customer(null, contact.name(), ContactImport.isPlaceholder(contact.email()) ? "" : contact.email());
        FormerTicket.Standing standing = standingOf(source.labels(), remarks);
        FormerTicket.Place place = placeOf(source, remarks);
        Map<String, JsonNode> values =
                fieldValues(source, requireNonNullElse(place.path(), Classification.NONE), remarks);
        remarks.put("Files not imported", String.join(", ", source.unfetched()));
        remarks.values().removeIf(String::isEmpty);
        remarks.replaceAll((name, text) -> SecretLinks.removeFrom(Text.storable(text, LONGEST_DETAIL)));
        String subject = Text.line(Text.storable(requireNonNullElse(source.subject(), ""), NewTicket.TEXT_LIMIT));
        String heading = customer.email() + (subject.isEmpty() ? FormerTicket.NO_SUBJECT : subject);
        var ticket = new FormerTicket(
                reference(plan.format(), source, heading),
                subject.isEmpty() ? null : Text.shorten(subject, NewTicket.SUBJECT_LIMIT),
                source.opening() == null ? null : message(source.opening(), warnings),
                customer,
                standing,
                place,
                source.copies() == null
                        ? null
                        : source.copies().stream()
                                .flatMap(copy -> addressIn(copy).stream())
                                .toList(),
                values,
                source.times(),
                source.rating(),
                remarks,
                source.messages().stream()
                        .map(message -> message(message, warnings))
                        .filter(message -> !message.text().isEmpty()
                                || !message.fileNames().isEmpty())
                        .toList());
        boolean isNewFormat = plan.format() == Plan.Format.JIRA || plan.format() == Plan.Format.ZAMMAD;
        return new Mapped(
                ticket,
                contact,
                fingerprintOf(ticket),
                isNewFormat ? reference(Plan.Format.OTHER, source, heading) : null,
                warnings);
    }

    static ContactImport.Entry contactOf(SourceTicket.Party party) {
        String name = Text.line(Text.storable(party.name(), 100));
        String company = Text.line(Text.storable(party.company(), 100));
        String phone = Text.line(Text.storable(party.phone(), 40));
        String email =
                addressIn(party.email()).orElse(name.isEmpty() ? "" : ContactImport.placeholderFor(name, company));
        return new ContactImport.Entry(
                email,
                name.isEmpty() ? (email.isEmpty() ? Customer.UNKNOWN.name() : Text.shorten(email, 100)) : name,
                phone.isEmpty() || email.isEmpty() ? null : phone,
                company.isEmpty() || email.isEmpty() ? null : company);
    }

    /**
     * The key that finds a ticket that was imported before. A known help desk's number is enough. Any other file may count
     * from 1, so the key also has a hash of the row's text.
     */
    private String reference(Plan.Format format, SourceTicket source, String heading) {
        String start = format.key() + " " + Text.storable(source.number(), 100);
        if (source.number().isEmpty()) {
            // The time as it is written, so that the key does not change with the zone.
            String created = Optional.ofNullable(source.times().created())
                    .map(time -> time.atZone(ZoneId.of(plan.timezone()))
                            .toLocalDateTime()
                            .toInstant(ZoneOffset.UTC)
                            .toString())
                    .orElse("");
            return start + " #"
                    + Tokens.hash(heading
                                    + (source.opening() == null
                                            ? ""
                                            : source.opening().text())
                                    + created)
                            .substring(0, 24);
        }
        return format == Plan.Format.OTHER ? start + " #" + Tokens.hash(heading).substring(0, 24) : start;
    }

    private FormerTicket.Standing standingOf(SourceTicket.Labels labels, Map<String, String> remarks) {
        String status = labels.status();
        String priority = labels.priority();
        remarks.put("Former status", requireNonNullElse(status, ""));
        remarks.put("Former resolution", labels.resolution());
        Status ours = status == null ? null : status(required(Topic.STATUS, status, labels.stateHint()));
        return new FormerTicket.Standing(
                ours,
                ours == null || !ours.state().isFinished()
                        ? Resolution.COMPLETED
                        : Vocabulary.resolutionOf(
                                Field.plain(requireNonNull(status)), Field.plain(labels.resolution())),
                priority == null
                        ? null
                        : Priority.valueOf(
                                required(Topic.PRIORITY, priority, "").toUpperCase(Locale.ROOT)));
    }

    /** In a dry run, a status that is yet to be created is played by its state's own. */
    private Status status(String target) {
        String id = target.startsWith(Targets.CREATE)
                ? targets.meantBy(Topic.STATUS, target.replaceFirst(".*:", "")).orElseThrow()
                : target;
        return targets.catalog().statuses().stream()
                .filter(status -> status.getId().equals(id))
                .findFirst()
                .orElseThrow();
    }

    private String required(Topic topic, String value, String hint) {
        return Optional.ofNullable(targets.decide(topic, value, hint).target())
                .orElseThrow(() -> Refused.invalid(
                        plan.columns().getOrDefault(topic.key(), topic.label()),
                        "There is no %s '%s'. Choose in the mapping what it becomes, and import again."
                                .formatted(topic.key(), Text.shorten(value, 60))));
    }

    private FormerTicket.Place placeOf(SourceTicket source, Map<String, String> remarks) {
        SourceTicket.Labels labels = source.labels();
        Optional<String> category = idOf(Topic.CATEGORY, labels.category(), "Former category", remarks);
        return new FormerTicket.Place(
                category == null
                        ? null
                        : targets.catalog().tree().stream()
                                .filter(path -> category.filter(path.leaf().getId()::equals)
                                        .isPresent())
                                .findFirst()
                                .orElse(Classification.NONE),
                source.tags() == null ? null : tagsOf(source.tags(), remarks),
                idOf(Topic.AGENT, labels.agent() == null ? null : labels.agent().label(), "Former assignee", remarks),
                idOf(Topic.GROUP, labels.group(), "Former group", remarks));
    }

    /** Null if the source does not say, and empty if its value is nothing here. */
    private @Nullable Optional<String> idOf(
            Topic topic, @Nullable String value, String remark, Map<String, String> remarks) {
        if (value == null) {
            return null;
        }
        Optional<String> id = value.isEmpty() ? Optional.empty() : idOf(topic, value);
        remarks.put(remark, id.isPresent() ? "" : value);
        return id;
    }

    private Optional<String> idOf(Topic topic, String value) {
        return Optional.ofNullable(targets.decide(topic, value, "").target())
                .filter(target -> !target.equals(Targets.KEEP) && !target.equals(Targets.CREATE));
    }

    private static List<String> tagsOf(List<String> typed, Map<String, String> remarks) {
        List<String> all = typed.stream()
                .map(tag -> Tags.nameOf(Text.storable(tag, 300).replaceAll("[,，、]", " ")))
                .filter(tag -> !tag.isEmpty())
                .distinct()
                .toList();
        List<String> tags = all.stream()
                .filter(tag -> Text.length(tag) <= 50)
                .limit(Tags.MOST_ON_A_TICKET)
                .sorted()
                .toList();
        remarks.put(
                "Further tags", all.stream().filter(tag -> !tags.contains(tag)).collect(Collectors.joining(", ")));
        return tags;
    }

    /** A value that its field cannot take, or that the ticket would not show, is kept among the details. */
    private Map<String, JsonNode> fieldValues(SourceTicket source, Classification path, Map<String, String> remarks) {
        Map<String, JsonNode> values = new TreeMap<>();
        List<CustomField.View> fields = targets.catalog().fields();
        source.fields().forEach((column, text) -> {
            String target = targets.decide(Topic.FIELD, column, "").target();
            if (Targets.SKIP.equals(target)) {
                return;
            }
            Optional<CustomField.View> field =
                    fields.stream().filter(known -> known.id().equals(target)).findFirst();
            field.ifPresent(known ->
                    FieldValues.fromLabels(known, text).ifPresent(value -> values.put(known.fieldKey(), value)));
            if (field.filter(known -> values.containsKey(known.fieldKey())
                            && !FieldSet.along(path, List.of(known)).fields().isEmpty())
                    .isEmpty()) {
                remarks.merge(Targets.labelOf(column), text, (earlier, more) -> earlier + ", " + more);
            }
        });
        return values;
    }

    private FormerTicket.Message message(SourceTicket.Message source, List<String> warnings) {
        if (source.text().length() > NewTicket.TEXT_LIMIT) {
            warnings.add("A text of more than 100,000 characters is cut there.");
        }
        source.files().stream()
                .filter(file -> file.problem() != null)
                .forEach(file -> warnings.add("The file %s is missing: %s Import again to try it once more."
                        .formatted(file.name(), file.problem())));
        Matcher mailId = MAIL_ID.matcher(requireNonNullElse(source.mailId(), "").strip());
        return new FormerTicket.Message(
                Text.storable(source.id(), 200),
                authorOf(source),
                Text.storable(source.text(), NewTicket.TEXT_LIMIT),
                source.internal(),
                source.at(),
                mailId.matches() ? "<" + mailId.group(1) + ">" : null,
                source.files().stream().map(SourceTicket.File::name).toList(),
                source.files().stream()
                        .flatMap(file -> Stream.ofNullable(file.stored()))
                        .toList());
    }

    /** A former agent is only a name, unless the admin has given them an account. */
    private Actor authorOf(SourceTicket.Message message) {
        SourceTicket.Party author = message.author();
        String name = Text.line(Text.storable(author.name().isEmpty() ? author.email() : author.name(), 100));
        String id = message.role() == Actor.Kind.STAFF && !name.isEmpty()
                ? idOf(Topic.AGENT, author.label()).orElse(null)
                : null;
        return new Actor(id, name.isEmpty() ? "Unknown" : name, message.role());
    }

    private static Optional<String> addressIn(String typed) {
        var check = new FieldCheck();
        String address =
                typed.isEmpty() ? "" : check.correspondent("email", typed.replaceFirst("^.*<(.*)>\\s*$", "$1"));
        return Optional.of(address).filter(found -> !found.isEmpty() && check.passed("email"));
    }

    /** Without what differs between two readings of the same ticket, such as where its files were stored. */
    private static String fingerprintOf(FormerTicket ticket) {
        FormerTicket.Standing standing = ticket.standing();
        FormerTicket.Place place = ticket.place();
        var all = new StringBuilder(Arrays.asList(
                        ticket.subject(),
                        ticket.customer(),
                        standing.status() == null ? null : standing.status().getId(),
                        standing.resolution(),
                        standing.priority(),
                        place.path() == null ? null : place.path().ids(),
                        place.tags(),
                        place.assigneeId(),
                        place.groupId(),
                        ticket.copies(),
                        ticket.fieldValues(),
                        ticket.times(),
                        ticket.rating(),
                        ticket.remarks())
                .toString());
        ticket.allMessages()
                .forEach(message -> all.append(Arrays.asList(
                        message.key(),
                        message.author(),
                        message.text(),
                        message.internal(),
                        message.at(),
                        message.fileNames())));
        return Tokens.hash(all.toString()).substring(0, 32);
    }
}
