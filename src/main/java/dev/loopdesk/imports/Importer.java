package dev.loopdesk.imports;

import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.TaskDescriptor;
import dev.loopdesk.catalog.Categories;
import dev.loopdesk.catalog.Project;
import dev.loopdesk.catalog.Projects;
import dev.loopdesk.catalog.Statuses;
import dev.loopdesk.contact.ContactImport;
import dev.loopdesk.identity.People;
import dev.loopdesk.platform.BackgroundWork;
import dev.loopdesk.platform.FaultIsolation;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Transactions;
import dev.loopdesk.platform.database.RowLocks;
import dev.loopdesk.platform.files.FileStore;
import dev.loopdesk.team.Roster;
import dev.loopdesk.team.Teams;
import dev.loopdesk.ticket.Customer;
import dev.loopdesk.ticket.TicketImport;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Component;

/** Works through a file in the background. Each batch commits with the count of rows done, so a restart carries on. */
@Component
class Importer {

    static final TaskDescriptor<Void> IMPORT = TaskDescriptor.of("import-rows");

    private static final int BATCH = 200;
    private static final int BATCH_CHARACTERS = 2_000_000;

    /** How long one run of the task works before it reschedules itself. It is less than a shutdown waits for. */
    private static final Duration TURN = Duration.ofSeconds(15);

    private final ImportRun.Store runs;
    private final RowProblems problems;
    private final TicketImport ticketImport;
    private final ContactImport contacts;
    private final Projects projects;
    private final Statuses statuses;
    private final Categories categories;
    private final People people;
    private final Teams teams;
    private final FileStore files;
    private final RowLocks locks;
    private final BackgroundWork background;
    private final Transactions transactions;
    private final Clock clock;

    Importer(
            ImportRun.Store runs,
            RowProblems problems,
            TicketImport ticketImport,
            ContactImport contacts,
            Projects projects,
            Statuses statuses,
            Categories categories,
            People people,
            Teams teams,
            FileStore files,
            RowLocks locks,
            BackgroundWork background,
            Transactions transactions,
            Clock clock) {
        this.runs = runs;
        this.problems = problems;
        this.ticketImport = ticketImport;
        this.contacts = contacts;
        this.projects = projects;
        this.statuses = statuses;
        this.categories = categories;
        this.people = people;
        this.teams = teams;
        this.files = files;
        this.locks = locks;
        this.background = background;
        this.transactions = transactions;
        this.clock = clock;
    }

    @Bean
    Task<Void> rowImporter() {
        return background.repeating(IMPORT, task -> runs.findById(task.split(" ", -1)[0])
                .filter(run -> run.view().stage().isRunning())
                .map(run -> {
                    CsvFile.read(
                            () -> files.open(run.fileKey()),
                            run.view().layout(),
                            rows -> work(
                                    run.view(), rows.skip(run.view().done()).iterator()));
                    return clock.instant();
                }));
    }

    /**
     * Imports batches for one time slice. A dry run stores nothing and keeps the keys it has seen in memory, so it
     * reads the whole file at once.
     */
    private boolean work(ImportRun.View run, Iterator<CsvFile.Row> rows) {
        Set<String> seen = new HashSet<>();
        long began = System.nanoTime();
        boolean more = true;
        for (int done = run.done(); more && rows.hasNext(); ) {
            List<CsvFile.Row> batch = nextBatch(rows);
            boolean ours = takeOrSplit(run, done, batch, seen);
            done += batch.size();
            more = ours && (run.stage() == ImportRun.Stage.CHECKING || System.nanoTime() - began < TURN.toNanos());
        }
        return more;
    }

    /**
     * Halves a failing batch until the bad row is alone. Returns false if the run was deleted, restarted or advanced
     * elsewhere.
     */
    private boolean takeOrSplit(ImportRun.View run, int done, List<CsvFile.Row> batch, Set<String> seen) {
        var ours = new AtomicBoolean();
        String what = "Importing %d rows of %s from row %d"
                .formatted(batch.size(), run.id(), batch.get(0).number());
        if (FaultIsolation.survive(
                what, () -> ours.set(advance(run, done, seen, current -> take(current, batch, seen))))) {
            return ours.get();
        }
        int half = batch.size() / 2;
        if (half > 0) {
            return takeOrSplit(run, done, batch.subList(0, half), seen)
                    && takeOrSplit(run, done + half, batch.subList(half, batch.size()), seen);
        }
        return advance(run, done, seen, current -> {
            problems.add(run.id(), batch.get(0).number(), "It could not be stored. The server's log has the cause.");
            current.count(1, 0, 1);
            return Set.of();
        });
    }

    private boolean advance(ImportRun.View run, int done, Set<String> seen, Function<ImportRun, Set<String>> step) {
        Optional<Set<String>> fresh = transactions.call(() -> locks.lock(ImportRun.class, run.id())
                .filter(current ->
                        current.view().done() == done && current.view().stage() == run.stage())
                .map(step));
        fresh.filter(keys -> run.stage() == ImportRun.Stage.CHECKING).ifPresent(seen::addAll);
        return fresh.isPresent();
    }

    private static List<CsvFile.Row> nextBatch(Iterator<CsvFile.Row> rows) {
        List<CsvFile.Row> batch = new ArrayList<>();
        for (int size = 0; rows.hasNext() && batch.size() < BATCH && size < BATCH_CHARACTERS; ) {
            CsvFile.Row row = rows.next();
            batch.add(row);
            size += row.cells().stream().mapToInt(cell -> cell.length() + 16).sum();
        }
        return batch;
    }

    /** Returns the keys of the rows that are new. */
    private Set<String> take(ImportRun current, List<CsvFile.Row> batch, Set<String> seen) {
        // Two runs of one file must not both find a row missing.
        locks.advisoryLock("import " + Organization.currentId());
        ImportRun.View run = current.view();
        boolean ofTickets = run.kind() == Plan.Kind.TICKETS;
        Optional<Project> project = Optional.ofNullable(run.plan().projectId()).flatMap(projects::findById);
        Roster roster = teams.roster();
        var reader = new RowReader(
                run.layout(),
                run.plan(),
                new RowReader.Surroundings(
                        statuses.all(),
                        categories.tree(),
                        people.staff().stream()
                                .filter(person -> project.filter(known -> roster.mayOpen(person, known))
                                        .isPresent())
                                .toList()),
                clock.instant());
        Map<String, ContactImport.Entry> customers = new LinkedHashMap<>();
        Map<String, TicketImport.Entry> tickets = new LinkedHashMap<>();
        int faulty = 0;
        for (CsvFile.Row row : batch) {
            try {
                ContactImport.Entry customer = reader.customer(row, !ofTickets);
                Optional<TicketImport.Entry> ticket =
                        ofTickets ? Optional.of(reader.ticket(row, customer)) : Optional.empty();
                ticket.ifPresent(entry -> tickets.putIfAbsent(entry.reference(), entry));
                customers.putIfAbsent(
                        ticket.map(TicketImport.Entry::reference).orElse(customer.email()),
                        customer.email().isEmpty()
                                ? new ContactImport.Entry("", Customer.UNKNOWN.name(), null, null)
                                : customer);
            } catch (Refused e) {
                problems.add(run.id(), row.number(), e.detail());
                faulty++;
            }
        }
        Set<String> known = ofTickets
                ? ticketImport.knownAmong(List.copyOf(tickets.keySet()))
                : contacts.idsOf(List.copyOf(customers.values())).keySet();
        customers.keySet().removeIf(key -> known.contains(key) || seen.contains(key));
        tickets.keySet().retainAll(customers.keySet());
        if (run.stage() == ImportRun.Stage.IMPORTING) {
            store(project, List.copyOf(customers.values()), List.copyOf(tickets.values()));
        }
        current.count(batch.size(), customers.size(), faulty);
        return customers.keySet();
    }

    private void store(
            Optional<Project> project, List<ContactImport.Entry> customers, List<TicketImport.Entry> tickets) {
        contacts.add(customers);
        if (!tickets.isEmpty()) {
            ticketImport.add(project.orElseThrow(), tickets, contacts.idsOf(customers));
        }
    }
}
