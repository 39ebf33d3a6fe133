package dev.loopdesk.imports;

import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.TaskDescriptor;
import dev.loopdesk.platform.BackgroundWork;
import dev.loopdesk.platform.FaultIsolation;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Transactions;
import dev.loopdesk.platform.database.RowLocks;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Component;

/** Works through a run in the background. Each batch commits with the count of rows done, so a restart carries on. */
@Component
class Importer {

    static final TaskDescriptor<Void> IMPORT = TaskDescriptor.of("import-rows");

    /** How long one run of the task works before it reschedules itself. It is less than a shutdown waits for. */
    static final Duration TURN = Duration.ofSeconds(15);

    private static final int BATCH = 200;
    private static final int BATCH_WEIGHT = 2_000_000;

    private final ImportRun.Store runs;
    private final Sources sources;
    private final TargetCatalog catalog;
    private final BatchWriter writer;
    private final LinkedFiles files;
    private final DeskFetcher fetcher;
    private final ImportUndo undo;
    private final RowLocks locks;
    private final BackgroundWork background;
    private final Transactions transactions;
    private final Clock clock;

    Importer(
            ImportRun.Store runs,
            Sources sources,
            TargetCatalog catalog,
            BatchWriter writer,
            LinkedFiles files,
            DeskFetcher fetcher,
            ImportUndo undo,
            RowLocks locks,
            BackgroundWork background,
            Transactions transactions,
            Clock clock) {
        this.runs = runs;
        this.sources = sources;
        this.catalog = catalog;
        this.writer = writer;
        this.files = files;
        this.fetcher = fetcher;
        this.undo = undo;
        this.locks = locks;
        this.background = background;
        this.transactions = transactions;
        this.clock = clock;
    }

    @Bean
    Task<Void> rowImporter() {
        return background.repeating(IMPORT, task -> runs.findById(BackgroundWork.idIn(task))
                .filter(run -> run.view().stage().isRunning())
                .map(this::takeTurn));
    }

    /** Returns when to go on. */
    private Instant takeTurn(ImportRun run) {
        long began = System.nanoTime();
        BooleanSupplier hasTime = () -> System.nanoTime() - began < TURN.toNanos();
        switch (run.view().stage()) {
            case FETCHING -> {
                return fetcher.fetch(run, hasTime);
            }
            case UNDOING -> undo.carryOn(run.getId(), hasTime);
            default -> sources.readOn(run, rows -> work(run, rows.iterator(), hasTime));
        }
        return clock.instant();
    }

    /** A dry run stores nothing and keeps the keys it has seen in memory, so it reads the whole source at once. */
    private boolean work(ImportRun stored, Iterator<SourceRow> rows, BooleanSupplier hasTime) {
        ImportRun.View run = stored.view();
        boolean isDry = run.stage() == ImportRun.Stage.CHECKING;
        boolean hasLinks = !isDry
                && !run.layout().isTable()
                && stored.remote().isEmpty()
                && run.plan().fetchFiles();
        LinkedFiles.Session links = files.forExport(run.id());
        Set<String> seen = new HashSet<>();
        int done = run.done();
        while (rows.hasNext()) {
            List<SourceRow> batch = nextBatch(rows);
            if (!takeOrSplit(
                    run, done, hasLinks ? links.fetchFor(batch, run.plan().format()) : batch, seen)) {
                return false;
            }
            done += batch.size();
            if (!isDry && !hasTime.getAsBoolean()) {
                return false;
            }
        }
        // A file may be counted differently than it was by an earlier release.
        return advance(run, done, current -> current.finish());
    }

    /** Halves a failing batch until the bad row is alone. Returns false if the run was deleted, restarted or advanced elsewhere. */
    private boolean takeOrSplit(ImportRun.View run, int done, List<SourceRow> batch, Set<String> seen) {
        var ours = new AtomicBoolean();
        String what = "Importing %d rows of %s from row %d"
                .formatted(batch.size(), run.id(), batch.get(0).row());
        if (FaultIsolation.survive(what, () -> ours.set(take(run, done, batch, seen)))) {
            return ours.get();
        }
        int half = batch.size() / 2;
        if (half > 0) {
            return takeOrSplit(run, done, batch.subList(0, half), seen)
                    && takeOrSplit(run, done + half, batch.subList(half, batch.size()), seen);
        }
        return take(
                run,
                done,
                List.of(new SourceRow(
                        batch.get(0).row(), null, "It could not be stored. The server's log has the cause.", null)),
                seen);
    }

    private boolean take(ImportRun.View run, int done, List<SourceRow> batch, Set<String> seen) {
        Set<String> fresh = new HashSet<>();
        boolean ours = advance(run, done, current -> {
            // Two runs of one file must not both find a row missing.
            locks.advisoryLock("import " + Organization.currentId());
            BatchWriter.Written written = writer.write(
                    run, batch, new TicketMapper(run.plan(), catalog.under(run.plan(), run.layout())), seen);
            current.count(written.progress());
            fresh.addAll(written.fresh());
        });
        if (run.stage() == ImportRun.Stage.CHECKING) {
            seen.addAll(fresh);
        }
        return ours;
    }

    private boolean advance(ImportRun.View run, int done, Consumer<ImportRun> step) {
        return transactions.call(() -> {
            Optional<ImportRun> ours = locks.lock(ImportRun.class, run.id())
                    .filter(current ->
                            current.view().done() == done && current.view().stage() == run.stage());
            ours.ifPresent(step);
            return ours.isPresent();
        });
    }

    private static List<SourceRow> nextBatch(Iterator<SourceRow> rows) {
        List<SourceRow> batch = new ArrayList<>();
        for (int weight = 0; rows.hasNext() && batch.size() < BATCH && weight < BATCH_WEIGHT; ) {
            SourceRow row = rows.next();
            batch.add(row);
            weight += row.weight();
        }
        return batch;
    }
}
