package dev.loopdesk.imports;

import static java.util.Objects.requireNonNullElse;

import com.github.kagkarlsson.scheduler.task.Task;
import dev.loopdesk.catalog.Projects;
import dev.loopdesk.platform.BackgroundWork;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FaultIsolation;
import dev.loopdesk.platform.Named;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.Transactions;
import dev.loopdesk.platform.audit.Audited;
import dev.loopdesk.platform.database.RowLocks;
import dev.loopdesk.ticket.Uploads;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Service;
import org.springframework.util.StringUtils;

/** What an admin does with a run: map it, try it, import it, and perhaps undo it. */
@Service
public class Imports {

    private static final Duration KEPT = Duration.ofDays(7);

    private final ImportRun.Store runs;
    private final RowProblems problems;
    private final Sources sources;
    private final Preparation preparation;
    private final TargetCatalog catalog;
    private final ImportUndo undo;
    private final RunMemory memories;
    private final Projects projects;
    private final Uploads uploads;
    private final RowLocks locks;
    private final BackgroundWork background;
    private final Transactions transactions;
    private final Clock clock;

    Imports(
            ImportRun.Store runs,
            RowProblems problems,
            Sources sources,
            Preparation preparation,
            TargetCatalog catalog,
            ImportUndo undo,
            RunMemory memories,
            Projects projects,
            Uploads uploads,
            RowLocks locks,
            BackgroundWork background,
            Transactions transactions,
            Clock clock) {
        this.runs = runs;
        this.problems = problems;
        this.sources = sources;
        this.preparation = preparation;
        this.catalog = catalog;
        this.undo = undo;
        this.memories = memories;
        this.projects = projects;
        this.uploads = uploads;
        this.locks = locks;
        this.background = background;
        this.transactions = transactions;
        this.clock = clock;
    }

    public List<ImportRun.View> list(Caller caller) {
        caller.require(Role.ADMIN);
        return runs.findAllByOrderByIdDesc().stream().map(ImportRun::view).toList();
    }

    public ImportRun.View show(Caller caller, String id) {
        return find(caller, id).view();
    }

    public List<RowProblems.Entry> problems(Caller caller, String id) {
        return problems.of(find(caller, id).getId());
    }

    /** Saves the plan, and starts nothing. */
    public ImportRun.View change(Caller caller, String id, PlanChange change) {
        Preparation.Result prepared = prepare(idle(find(caller, id)), change);
        return transactions.call(() -> {
            ImportRun run = lockIdle(id);
            prepared.applyTo(run);
            return run.view();
        });
    }

    @Audited("import.started")
    public Named start(Caller caller, String id, PlanChange change) {
        ImportRun found = idle(find(caller, id));
        Preparation.Result prepared = prepare(found, change);
        requireEnough(found.view().kind(), prepared);
        boolean isDry = Boolean.TRUE.equals(change.dryRun());
        return transactions.call(() -> {
            ImportRun run = lockIdle(id);
            Plan plan = isDry
                    ? prepared.plan()
                    : catalog.createMissing(caller, prepared.plan(), prepared.layout(), prepared.survey());
            run.prepare(prepared.layout(), plan, prepared.survey(), prepared.unused());
            return begin(run, isDry ? ImportRun.Stage.CHECKING : ImportRun.Stage.IMPORTING);
        });
    }

    /** Removes what the run added. What it changed on tickets that were here before stays. */
    @Audited("import.undone")
    public Named undo(Caller caller, String id) {
        find(caller, id);
        return transactions.call(() -> {
            ImportRun run = lockIdle(id);
            undo.requireUntouched(id);
            return begin(run, ImportRun.Stage.UNDOING);
        });
    }

    /** Stops it, and deletes the file or what was fetched. What has been imported stays. */
    public void delete(Caller caller, String id) {
        remove(find(caller, id).getId());
    }

    @Bean
    Task<Void> purgeImports() {
        return background.every(
                Duration.ofDays(1),
                "purge-imports",
                () -> FaultIsolation.tryEach(
                        "Purging the import",
                        runs.findAllByOrderByIdDesc().stream()
                                .map(ImportRun::view)
                                .filter(run -> !run.stage().isRunning()
                                        && run.createdAt().plus(KEPT).isBefore(clock.instant()))
                                .map(ImportRun.View::id)
                                .toList(),
                        this::remove));
    }

    ImportRun find(Caller caller, String id) {
        caller.require(Role.ADMIN);
        return runs.findById(id).orElseThrow(() -> Refused.notFound("import"));
    }

    private Named begin(ImportRun run, ImportRun.Stage stage) {
        problems.clear(run.getId());
        run.begin(stage);
        background.queueApart(Importer.IMPORT, run.getId());
        return new Named(run.getId(), run.view().fileName());
    }

    private void remove(String id) {
        transactions.run(() -> locks.lock(ImportRun.class, id).ifPresent(run -> {
            run.fileKey().ifPresent(uploads::discard);
            memories.unattachedFilesOf(id).forEach(uploads::discard);
            runs.delete(run);
        }));
    }

    private Preparation.Result prepare(ImportRun stored, PlanChange change) {
        ImportRun.View run = stored.view();
        Layout layout = run.layout();
        Plan base = run.plan();
        String encoding = StringUtils.hasText(change.encoding()) ? Text.line(change.encoding()) : layout.encoding();
        long headerRow = requireNonNullElse(change.headerRow(), layout.headerRow());
        if (layout.isTable() && (headerRow != layout.headerRow() || !encoding.equalsIgnoreCase(layout.encoding()))) {
            layout = sources.layoutOf(stored, encoding, headerRow);
            if (!layout.headers().equals(run.layout().headers())) {
                base = Plan.guessed(run.kind(), layout, base.projectId()).choosing(base.choices());
            }
        }
        Plan plan = change.appliedTo(base, run, layout, projects);
        return preparation.of(
                stored, layout, plan.choosing(change.choicesAfter(plan.choices(), catalog.under(plan, layout))));
    }

    private static void requireEnough(Plan.Kind kind, Preparation.Result prepared) {
        Plan plan = prepared.plan();
        // A known desk's number identifies a ticket, even in an export whose subjects were taken out.
        Field needed = kind == Plan.Kind.CUSTOMERS
                ? Field.EMAIL
                : plan.format() != Plan.Format.OTHER && plan.columns().containsKey(Field.FORMER_ID.key())
                        ? Field.FORMER_ID
                        : Field.SUBJECT;
        if (prepared.layout().isTable() && !plan.columns().containsKey(needed.key())) {
            throw Refused.invalid("columns." + needed.key(), "Choose the column that holds this.");
        }
        if (plan.dateOrder() == null && prepared.survey().unclearDate() != null) {
            throw Refused.invalid(
                    "date_order",
                    "The file does not show whether the day or the month comes first in dates such as %s. Say which."
                            .formatted(prepared.survey().unclearDate()));
        }
    }

    private ImportRun lockIdle(String id) {
        return idle(locks.lock(ImportRun.class, id).orElseThrow(() -> Refused.notFound("import")));
    }

    private static ImportRun idle(ImportRun run) {
        if (run.view().stage().isRunning()) {
            throw Refused.conflict("wrong_state", "This import is at work. Wait until that is done.");
        }
        return run;
    }
}
