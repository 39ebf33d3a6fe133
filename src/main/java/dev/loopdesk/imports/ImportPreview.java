package dev.loopdesk.imports;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.catalog.Classification;
import dev.loopdesk.catalog.FieldSet;
import dev.loopdesk.catalog.Priority;
import dev.loopdesk.catalog.Status;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Named;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Text;
import dev.loopdesk.ticket.FormerTicket;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Shows an admin what a run's plan would make of the source, and changes nothing. */
@Service
public class ImportPreview {

    @Schema(name = "ImportValue")
    public record Value(
            Topic topic,
            String value,

            @Schema(description = "The tickets that have it")
            int count,

            @Schema(description = "For a field, one of its values")
            String example,

            @Schema(description = "Null if we have no guess, and its tickets would be refused") @Nullable
            String target,

            @Schema(description = "Whether the admin chose it")
            boolean isChosen) {}

    @Schema(name = "ImportSampleMessage")
    public record Message(
            String author,
            String text,
            boolean isInternal,
            @Nullable Instant at,
            List<String> files) {}

    @Schema(name = "ImportSample")
    public record Sample(
            String subject,

            @Schema(description = "Its fields and details, by label")
            Map<String, String> facts,

            @Schema(description = "The description first") List<Message> messages) {}

    private static final int SAMPLES = 3;
    private static final int LOOKED_AT = 100;
    private static final int MOST_MESSAGES = 20;

    private final Imports imports;
    private final Sources sources;
    private final TargetCatalog catalog;

    ImportPreview(Imports imports, Sources sources, TargetCatalog catalog) {
        this.imports = imports;
        this.sources = sources;
        this.catalog = catalog;
    }

    /** By topic, the most frequent first. */
    public List<Value> values(Caller caller, String id) {
        ImportRun run = imports.find(caller, id);
        Targets targets = targets(caller, id);
        return run.survey().stream()
                .flatMap(survey -> survey.values().stream())
                .map(value -> {
                    Targets.Decision decision = targets.decide(value.topic(), value.value(), value.hint());
                    return new Value(
                            value.topic(),
                            value.value(),
                            value.count(),
                            value.topic() == Topic.FIELD ? value.hint() : "",
                            decision.target(),
                            decision.isChosen());
                })
                .toList();
    }

    public Targets targets(Caller caller, String id) {
        ImportRun.View run = imports.show(caller, id);
        return catalog.under(run.plan(), run.layout());
    }

    /** Of the first tickets that would be accepted, those that show the most. */
    public List<Sample> samples(Caller caller, String id) {
        ImportRun run = imports.find(caller, id);
        Plan plan = run.view().plan();
        var mapper = new TicketMapper(plan, targets(caller, id));
        return run.view().kind() == Plan.Kind.CUSTOMERS
                ? List.of()
                : sources.read(run, 0, rows -> rows.limit(LOOKED_AT)
                        .flatMap(row -> Stream.ofNullable(row.ticket()))
                        .sorted(Comparator.comparing(
                                ticket -> -Math.min(ticket.messages().size(), 3)))
                        .flatMap(ticket -> sampleOf(ticket, mapper).stream())
                        .limit(SAMPLES)
                        .toList());
    }

    private static Optional<Sample> sampleOf(SourceTicket source, TicketMapper mapper) {
        TicketMapper.Mapped mapped;
        try {
            mapped = mapper.map(source);
        } catch (Refused shownByADryRun) {
            return Optional.empty();
        }
        FormerTicket ticket = mapped.ticket();
        return Optional.of(new Sample(
                requireNonNullElse(ticket.subject(), FormerTicket.NO_SUBJECT),
                factsOf(mapped, mapper),
                ticket.allMessages()
                        .limit(MOST_MESSAGES)
                        .map(message -> new Message(
                                message.key().isEmpty()
                                        ? ticket.customer().name()
                                        : message.author().name(),
                                Text.shorten(message.text(), 2000),
                                message.internal(),
                                message.key().isEmpty() ? ticket.times().created() : message.at(),
                                message.fileNames()))
                        .toList()));
    }

    private static Map<String, String> factsOf(TicketMapper.Mapped mapped, TicketMapper mapper) {
        FormerTicket ticket = mapped.ticket();
        FormerTicket.Place place = ticket.place();
        BiFunction<Topic, @Nullable Optional<String>, String> name =
                (topic, id) -> mapper.targets().options(topic).stream()
                        .filter(option ->
                                id != null && id.filter(option.id()::equals).isPresent())
                        .map(Named::name)
                        .findFirst()
                        .orElse("");
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put(
                "Customer",
                (ticket.customer().name() + " "
                                + ticket.customer()
                                        .email()
                                        .replace(ticket.customer().name(), ""))
                        .strip());
        facts.put("Company", requireNonNullElse(mapped.contact().company(), ""));
        facts.put(
                "Created",
                Optional.ofNullable(ticket.times().created())
                        .map(time -> DateTimeFormatter.ofPattern("d MMM yyyy, HH:mm z", Locale.ENGLISH)
                                .format(time.atZone(ZoneId.of(mapper.plan().timezone()))))
                        .orElse(""));
        facts.put(
                "Status",
                Optional.ofNullable(ticket.standing().status())
                        .map(Status::name)
                        .orElse(""));
        facts.put(
                "Priority",
                Optional.ofNullable(ticket.standing().priority())
                        .map(Priority::label)
                        .orElse(""));
        facts.put("Assignee", name.apply(Topic.AGENT, place.assigneeId()));
        facts.put("Group", name.apply(Topic.GROUP, place.groupId()));
        facts.put(
                "Category",
                requireNonNullElse(place.path(), Classification.NONE).label());
        facts.put("Tags", String.join(", ", requireNonNullElse(place.tags(), List.of())));
        facts.put("In copy", String.join(", ", requireNonNullElse(ticket.copies(), List.of())));
        facts.put(
                "Rating",
                Optional.ofNullable(ticket.rating())
                        .map(rating -> rating.score() + " of 5")
                        .orElse(""));
        mapper.targets().catalog().fields().stream()
                .filter(field -> ticket.fieldValues().containsKey(field.fieldKey()))
                .forEach(field -> facts.put(
                        field.label(),
                        new FieldSet.Filled(
                                        field,
                                        requireNonNull(ticket.fieldValues().get(field.fieldKey())))
                                .text()));
        ticket.remarks().forEach((label, text) -> facts.putIfAbsent(label, Text.shorten(text, 200)));
        facts.values().removeIf(String::isEmpty);
        return facts;
    }
}
