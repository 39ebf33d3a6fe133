package dev.loopdesk.imports;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.catalog.Projects;
import dev.loopdesk.contact.ContactImport;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.ticket.TicketImport;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Decides what becomes of each row of a batch, and unless it is a dry run stores that. Call it in a transaction. */
@Component
class BatchWriter {

    /** {@code fresh} are the keys of the rows that are new, which a dry run has to remember by itself. */
    record Written(ImportRun.Progress progress, Set<String> fresh) {}

    /** A row that has been mapped. */
    record Item(long row, SourceTicket source, TicketMapper.Mapped mapped) {

        String reference() {
            return mapped.ticket().reference();
        }

        Stream<String> references() {
            return Stream.concat(Stream.of(reference()), Stream.ofNullable(mapped.olderReference()));
        }

        Optional<ImportLedger.Known> among(Map<String, ImportLedger.Known> known) {
            return references().map(known::get).filter(Objects::nonNull).findFirst();
        }

        /** Whether the source has news of it. An export that is older than the last one has none. */
        boolean differsFrom(ImportLedger.Known known) {
            Instant updated = source.times().updated();
            // A day's leeway, since two exports may have been read in different zones.
            boolean isOlder = updated != null
                    && known.sourceUpdatedAt() != null
                    && updated.plus(Duration.ofHours(ZONES_APART)).isBefore(known.sourceUpdatedAt());
            return !isOlder && !mapped.fingerprint().equals(known.fingerprint());
        }

        boolean isAnotherThan(ImportLedger.Known known) {
            Instant created = source.times().created();
            return created != null
                    && Duration.between(created, known.createdAt()).abs().toHours() > ZONES_APART
                    && !known.subject()
                            .equals(requireNonNullElse(mapped.ticket().subject(), known.subject()));
        }

        ImportLedger.Line lineFor(String ticketId) {
            boolean isWhole = source.allMessages()
                    .flatMap(message -> message.files().stream())
                    .allMatch(file -> file.problem() == null);
            return new ImportLedger.Line(ticketId, mapped, source.tally(), isWhole);
        }
    }

    /** What is known of a batch so far. */
    private static final class Sorting {
        final Map<String, Item> fresh = new LinkedHashMap<>();
        final Map<ImportLedger.Known, Item> changed = new LinkedHashMap<>();
        final Set<String> ticketIds = new HashSet<>();
        final List<RowProblems.Entry> problems = new ArrayList<>();
        Tally source = Tally.NONE;
        int updated;
        int leftAlone;

        void refuse(long row, String cause) {
            problems.add(new RowProblems.Entry(row, cause, true));
        }

        void warn(Item item, String warning) {
            String number = item.source().number();
            problems.add(new RowProblems.Entry(
                    item.row(), (number.isEmpty() ? "" : "Ticket " + number + ": ") + warning, false));
        }
    }

    private static final int ZONES_APART = 26;

    private final ImportLedger ledger;
    private final RowProblems problems;
    private final TicketImport tickets;
    private final ContactImport contacts;
    private final Projects projects;

    BatchWriter(
            ImportLedger ledger,
            RowProblems problems,
            TicketImport tickets,
            ContactImport contacts,
            Projects projects) {
        this.ledger = ledger;
        this.problems = problems;
        this.tickets = tickets;
        this.contacts = contacts;
        this.projects = projects;
    }

    Written write(ImportRun.View run, List<SourceRow> rows, TicketMapper mapper, Set<String> seen) {
        var sorting = new Sorting();
        Set<String> fresh = run.kind() == Plan.Kind.TICKETS
                ? writeTickets(run, rows, mapper, seen, sorting)
                : writeCustomers(run, rows, seen, sorting);
        sorting.problems.forEach(problem -> problems.add(run.id(), problem));
        return new Written(
                new ImportRun.Progress(
                        rows.size(),
                        rows.get(rows.size() - 1).row(),
                        fresh.size(),
                        sorting.updated,
                        sorting.leftAlone,
                        (int) sorting.problems.stream()
                                .filter(RowProblems.Entry::refused)
                                .count(),
                        new Tally.Comparison(sorting.source, ledger.countHere(sorting.ticketIds))),
                fresh);
    }

    private Set<String> writeCustomers(ImportRun.View run, List<SourceRow> rows, Set<String> seen, Sorting sorting) {
        Map<String, ContactImport.Entry> customers = new LinkedHashMap<>();
        for (SourceRow row : rows) {
            SourceTicket ticket = row.ticket();
            if (ticket == null) {
                sorting.refuse(row.row(), requireNonNull(row.fault()));
            } else {
                customers.putIfAbsent(ticket.requester().email(), TicketMapper.contactOf(ticket.requester()));
            }
        }
        customers
                .keySet()
                .removeAll(contacts.idsOf(List.copyOf(customers.values())).keySet());
        customers.keySet().removeIf(seen::contains);
        if (run.stage() == ImportRun.Stage.IMPORTING) {
            ledger.noteAdditions(run.id(), contacts.add(List.copyOf(customers.values())));
        }
        return customers.keySet();
    }

    private Set<String> writeTickets(
            ImportRun.View run, List<SourceRow> rows, TicketMapper mapper, Set<String> seen, Sorting sorting) {
        List<Item> items = new ArrayList<>();
        List<String> unchanged = new ArrayList<>();
        for (SourceRow row : rows) {
            SourceTicket source = row.ticket();
            if (source == null && row.fault() == null) {
                unchanged.add(run.plan().format().key() + " " + row.number());
                continue;
            }
            sorting.source = sorting.source.plus(source == null ? Tally.ONE_TICKET : source.tally());
            try {
                Optional.ofNullable(row.fault()).ifPresent(fault -> sorting.refuse(row.row(), fault));
                Optional.ofNullable(source)
                        .ifPresent(found -> items.add(new Item(row.row(), found, mapper.map(found))));
            } catch (Refused e) {
                sorting.refuse(row.row(), e.detail());
            }
        }
        Map<String, ImportLedger.Known> known = ledger.knownAmong(
                Stream.concat(unchanged.stream(), items.stream().flatMap(Item::references))
                        .toList());
        for (String reference : unchanged) {
            Optional<ImportLedger.Known> here = Optional.ofNullable(known.get(reference));
            sorting.source = sorting.source.plus(
                    here.map(ImportLedger.Known::atTheSource).orElse(Tally.ONE_TICKET));
            here.ifPresent(ticket -> sorting.ticketIds.add(ticket.id()));
        }
        items.stream()
                .filter(item -> !seen.contains(item.reference()))
                .forEach(item -> sort(item, item.among(known).orElse(null), sorting));
        if (run.stage() == ImportRun.Stage.IMPORTING) {
            store(run, sorting);
        }
        return sorting.fresh.keySet();
    }

    private static void sort(Item item, ImportLedger.@Nullable Known known, Sorting sorting) {
        Item twin = known == null ? sorting.fresh.get(item.reference()) : sorting.changed.get(known);
        if (twin != null) {
            if (!twin.mapped().fingerprint().equals(item.mapped().fingerprint())) {
                sorting.warn(
                        item,
                        "Row %d is the same ticket with other content, and only that one counts."
                                .formatted(twin.row()));
            }
        } else if (known == null) {
            sorting.fresh.put(item.reference(), item);
            item.mapped().warnings().forEach(warning -> sorting.warn(item, warning));
        } else if (item.isAnotherThan(known)) {
            sorting.refuse(
                    item.row(),
                    "%s was imported under the same number, but is another ticket. For a second account of one help desk, set the format to Other."
                            .formatted(known.number()));
        } else {
            sorting.ticketIds.add(known.id());
            sortKnown(item, known, sorting);
        }
    }

    private static void sortKnown(Item item, ImportLedger.Known known, Sorting sorting) {
        boolean differs = item.differsFrom(known);
        if (differs && !known.asImported()) {
            sorting.leftAlone++;
            item.mapped().warnings().forEach(warning -> sorting.warn(item, warning));
            sorting.warn(
                    item,
                    "It has changed at the source or in the mapping, but %s was changed here too. It gets new messages, and otherwise stays as it is."
                            .formatted(known.number()));
            sorting.changed.put(known, item);
        } else if (known.asImported()
                && (differs || (!known.isWhole() && item.mapped().fingerprint().equals(known.fingerprint())))) {
            sorting.updated += differs ? 1 : 0;
            item.mapped().warnings().forEach(warning -> sorting.warn(item, warning));
            sorting.changed.put(known, item);
        }
    }

    private void store(ImportRun.View run, Sorting sorting) {
        List<Item> fresh = List.copyOf(sorting.fresh.values());
        List<Item> all =
                Stream.concat(fresh.stream(), sorting.changed.values().stream()).toList();
        if (all.isEmpty()) {
            return;
        }
        List<ContactImport.Entry> customers =
                all.stream().map(item -> item.mapped().contact()).toList();
        ledger.noteAdditions(run.id(), contacts.add(customers));
        ledger.noteAdditions(
                run.id(),
                tickets.makeTags(
                        all.stream().map(item -> item.mapped().ticket()).toList()));
        Map<String, String> contactIds = contacts.idsOf(customers);
        Function<Item, String> contactId =
                item -> requireNonNull(contactIds.get(item.mapped().contact().email()));

        List<ImportLedger.Line> updates = new ArrayList<>();
        sorting.changed.forEach((known, item) -> {
            if (tickets.update(known.id(), item.mapped().ticket(), contactId.apply(item))) {
                updates.add(item.lineFor(known.id()));
            }
        });
        ledger.write(null, run.isFetched(), updates);

        List<String> ids = tickets.add(
                projects.findById(requireNonNull(run.plan().projectId())).orElseThrow(),
                fresh.stream().map(item -> item.mapped().ticket()).toList(),
                ticket -> contactId.apply(requireNonNull(sorting.fresh.get(ticket.reference()))));
        ledger.write(
                run.id(),
                run.isFetched(),
                IntStream.range(0, ids.size())
                        .mapToObj(at -> fresh.get(at).lineFor(ids.get(at)))
                        .toList());
        sorting.ticketIds.addAll(ids);
    }
}
