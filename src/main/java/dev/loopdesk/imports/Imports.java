package dev.loopdesk.imports;

import static java.util.Objects.requireNonNullElse;

import com.github.kagkarlsson.scheduler.task.Task;
import dev.loopdesk.catalog.Project;
import dev.loopdesk.catalog.Projects;
import dev.loopdesk.platform.BackgroundWork;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FaultIsolation;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.LocalizedInput;
import dev.loopdesk.platform.Named;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.Tokens;
import dev.loopdesk.platform.Transactions;
import dev.loopdesk.platform.audit.Audited;
import dev.loopdesk.platform.database.RowLocks;
import dev.loopdesk.platform.files.FileStore;
import dev.loopdesk.ticket.Uploads;
import io.swagger.v3.oas.annotations.media.Schema;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Service;
import org.springframework.util.StringUtils;
import org.springframework.web.multipart.MultipartFile;

/** What an admin does to bring history in: upload a file, map its columns, try it, and import it. */
@Service
public class Imports {

    /** Fields left out stay as they were guessed or last given. An empty header takes a field out of the mapping. */
    @Schema(name = "ImportStart")
    public record Start(
            @Nullable Boolean dryRun,
            Plan.@Nullable Format format,
            @Nullable Map<String, String> columns,
            @Nullable String projectId,
            @Nullable String timezone,

            @Schema(description = "Needed only if no date in the file shows it")
            Plan.@Nullable DateOrder dateOrder) {}

    private static final Duration KEPT = Duration.ofDays(7);

    private final ImportRun.Store runs;
    private final RowProblems problems;
    private final Projects projects;
    private final FileStore files;
    private final Uploads uploads;
    private final RowLocks locks;
    private final BackgroundWork background;
    private final Transactions transactions;
    private final Clock clock;

    Imports(
            ImportRun.Store runs,
            RowProblems problems,
            Projects projects,
            FileStore files,
            Uploads uploads,
            RowLocks locks,
            BackgroundWork background,
            Transactions transactions,
            Clock clock) {
        this.runs = runs;
        this.problems = problems;
        this.projects = projects;
        this.files = files;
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

    public ImportRun.View upload(Caller caller, Plan.Kind kind, MultipartFile file, @Nullable String encoding) {
        caller.require(Role.ADMIN);
        try {
            Layout layout = CsvFile.survey(file, encoding);
            String key = UUID.randomUUID().toString();
            files.put(key, file, file.getSize());
            Plan plan = Plan.guessed(
                    kind,
                    layout.headers(),
                    projects.all().stream().findFirst().map(Project::getId).orElse(null));
            return transactions.call(() -> runs.save(new ImportRun(
                            kind,
                            Text.storable(requireNonNullElse(file.getOriginalFilename(), "file"), 200),
                            key,
                            layout,
                            plan,
                            clock.instant()))
                    .view());
        } catch (IOException e) {
            throw Uploads.unavailable(e);
        }
    }

    @Audited("import.started")
    public Named start(Caller caller, String id, Start start) {
        ImportRun found = find(caller, id);
        Plan given = planOf(found.view(), start);
        Plan plan = given.dateOrder() != null ? given : given.with(dateOrderIn(found, given));
        return transactions.call(() -> {
            ImportRun run = locks.lock(ImportRun.class, id).orElseThrow(() -> Refused.notFound("import"));
            if (run.view().stage().isRunning()) {
                throw Refused.conflict("wrong_state", "This file is being read. Wait until that is done.");
            }
            problems.clear(id);
            run.begin(plan, Boolean.TRUE.equals(start.dryRun()));
            // A task of its own, since that of the check may not have ended yet and would swallow the request.
            background.queue(Importer.IMPORT, id + " " + Tokens.random());
            return new Named(id, run.view().fileName());
        });
    }

    /** Stops it, and deletes the file. What has been imported stays. */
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

    private void remove(String id) {
        transactions.run(() -> locks.lock(ImportRun.class, id).ifPresent(run -> {
            uploads.discard(run.fileKey());
            runs.delete(run);
        }));
    }

    private Plan planOf(ImportRun.View run, Start start) {
        Plan before = run.plan();
        Map<String, String> columns = new LinkedHashMap<>(before.columns());
        columns.putAll(requireNonNullElse(start.columns(), Map.of()));
        columns.values().removeIf(header -> !StringUtils.hasText(header));
        var check = new FieldCheck();
        columns.forEach((key, header) -> {
            String name = "columns." + Text.storable(key, 40);
            check.that(
                    run.kind().fields().stream().anyMatch(field -> field.key().equals(key)),
                    name,
                    "There is no such field.");
            check.that(run.layout().headers().contains(header), name, "The file has no such column.");
        });
        String needed = (run.kind() == Plan.Kind.TICKETS ? Field.SUBJECT : Field.EMAIL).key();
        check.that(columns.containsKey(needed), "columns." + needed, "Choose the column that holds this.");
        String projectId = start.projectId() == null ? before.projectId() : Text.line(start.projectId());
        check.that(
                projectId != null && projects.findById(projectId).isPresent(),
                "project_id",
                "There is no such project.");
        check.done();
        return new Plan(
                requireNonNullElse(start.format(), before.format()),
                columns,
                projectId,
                LocalizedInput.zone("timezone", requireNonNullElse(start.timezone(), before.timezone()))
                        .getId(),
                start.dateOrder());
    }

    /**
     * Infers the day and month order from the unambiguous dates. Asks the admin if there are none, or if they disagree.
     */
    private Plan.@Nullable DateOrder dateOrderIn(ImportRun run, Plan plan) {
        Layout layout = run.view().layout();
        var reader = new RowReader(
                layout, plan, new RowReader.Surroundings(List.of(), List.of(), List.of()), clock.instant());
        List<Field> fields = Stream.of(Field.values()).filter(Field::isTime).toList();
        Set<Plan.DateOrder> possible = EnumSet.allOf(Plan.DateOrder.class);
        List<String> example = new ArrayList<>();
        CsvFile.read(() -> files.open(run.fileKey()), layout, rows -> {
            rows.forEach(row -> fields.forEach(
                    field -> DateParser.ordersFor(reader.cell(row, field)).ifPresent(orders -> {
                        possible.retainAll(orders);
                        if (example.isEmpty()) {
                            example.add("'%s' in row %d"
                                    .formatted(Text.storable(reader.cell(row, field), 40), row.number()));
                        }
                    })));
            return true;
        });
        if (!example.isEmpty() && possible.size() != 1) {
            throw Refused.invalid(
                    "date_order",
                    "The file does not show whether the day or the month comes first in dates such as %s. Say which."
                            .formatted(example.get(0)));
        }
        return example.isEmpty() ? null : possible.iterator().next();
    }

    private ImportRun find(Caller caller, String id) {
        caller.require(Role.ADMIN);
        return runs.findById(id).orElseThrow(() -> Refused.notFound("import"));
    }
}
