package dev.loopdesk.imports;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.catalog.Project;
import dev.loopdesk.catalog.Projects;
import dev.loopdesk.imports.desks.RemoteDesk;
import dev.loopdesk.imports.desks.ZendeskExport;
import dev.loopdesk.imports.files.CsvFile;
import dev.loopdesk.imports.files.ExportFile;
import dev.loopdesk.platform.BackgroundWork;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Named;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.Transactions;
import dev.loopdesk.platform.audit.Audited;
import dev.loopdesk.platform.database.RowLocks;
import dev.loopdesk.platform.files.FileStore;
import dev.loopdesk.platform.http.AddressGuard;
import dev.loopdesk.ticket.Uploads;
import io.swagger.v3.oas.annotations.media.Schema;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.FileSystemResource;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.util.StringUtils;
import org.springframework.web.multipart.MultipartFile;

/** Begins a run, from an uploaded file or from a running desk. */
@Service
public class NewImports {

    @Schema(
            name = "ImportConnection",
            requiredProperties = {"format", "url", "token"})
    public record Connection(
            @Schema(description = "zendesk, freshdesk or zammad")
            Plan.@Nullable Format format,

            @Schema(example = "https://example.zendesk.com") @Nullable
            String url,

            @Schema(description = "For Zendesk's API token, the address of its admin") @Nullable
            String email,

            @Schema(description = "Kept only while fetching goes on") @Nullable
            String token) {}

    @Schema(name = "ImportKey", requiredProperties = "token")
    public record Key(@Nullable String email, @Nullable String token) {}

    private static final int STAGED_AT_ONCE = 200;

    private final ImportRun.Store runs;
    private final StagedTickets staged;
    private final Preparation preparation;
    private final Projects projects;
    private final FileStore files;
    private final AddressGuard guard;
    private final SecretBox secrets;
    private final RowLocks locks;
    private final BackgroundWork background;
    private final Transactions transactions;
    private final Clock clock;

    NewImports(
            ImportRun.Store runs,
            StagedTickets staged,
            Preparation preparation,
            Projects projects,
            FileStore files,
            AddressGuard guard,
            SecretBox secrets,
            RowLocks locks,
            BackgroundWork background,
            Transactions transactions,
            Clock clock) {
        this.runs = runs;
        this.staged = staged;
        this.preparation = preparation;
        this.projects = projects;
        this.files = files;
        this.guard = guard;
        this.secrets = secrets;
        this.locks = locks;
        this.background = background;
        this.transactions = transactions;
        this.clock = clock;
    }

    public ImportRun.View upload(
            Caller caller, Plan.Kind kind, MultipartFile upload, @Nullable String encoding, @Nullable Long headerRow) {
        caller.require(Role.ADMIN);
        String name = Text.storable(requireNonNullElse(upload.getOriginalFilename(), "file"), 200);
        try (ExportFile export = ExportFile.unpack(upload)) {
            Optional<Path> table = export.table();
            if (table.isEmpty() && kind == Plan.Kind.CUSTOMERS) {
                throw Refused.invalid("file", "Customers come from a table. Zendesk's users come with its tickets.");
            }
            try {
                return table.isPresent() ? addTable(kind, name, export, encoding, headerRow) : addJson(name, export);
            } catch (Refused e) {
                throw export.problem()
                        .map(cause -> Refused.invalid("file", cause.replaceFirst(" What came.*", "")))
                        .orElse(e);
            }
        } catch (IOException e) {
            throw Uploads.unavailable(e);
        }
    }

    @Audited("import.connected")
    public Named connect(Caller caller, Connection connection) {
        caller.require(Role.ADMIN);
        var check = new FieldCheck();
        Plan.Format format = requireNonNullElse(connection.format(), Plan.Format.OTHER);
        check.that(RemoteDesk.of(format).isPresent(), "format", "Choose one of: zendesk, freshdesk, zammad.");
        // People paste the address of the page that they are on.
        String url = check.line("url", connection.url(), 500)
                .replaceFirst("^(?!\\w+://)(?=.)", "https://")
                .replaceFirst("(/(api/v\\d|agent|admin|a|hc)(/.*)?|/*#.*|/+)$", "");
        guard.objectionTo(url).ifPresent(objection -> check.that(false, "url", objection));
        var run = new ImportRun(
                Plan.Kind.TICKETS,
                url,
                null,
                Layout.ofRows(0),
                firstPlan(Plan.Kind.TICKETS, Layout.ofRows(0), format),
                clock.instant());
        transactions.run(() -> fetch(
                check,
                runs.save(run),
                new ImportRun.Remote(url, "", null, false, 0),
                new Key(connection.email(), connection.token())));
        return new Named(run.getId(), url);
    }

    /** Goes on where fetching stopped. The address cannot be changed, so a run's tickets are all from one desk. */
    @Audited("import.resumed")
    @Transactional
    public Named resume(Caller caller, String id, Key key) {
        caller.require(Role.ADMIN);
        ImportRun run = locks.lock(ImportRun.class, id).orElseThrow(() -> Refused.notFound("import"));
        if (!run.view().isResumable()) {
            throw Refused.conflict("wrong_state", "This import has nothing left to fetch, or is still at work.");
        }
        fetch(new FieldCheck(), run, run.remote().orElseThrow(), key);
        return new Named(id, run.view().fileName());
    }

    private void fetch(FieldCheck check, ImportRun run, ImportRun.Remote from, Key key) {
        String token = check.line("token", key.token(), 500);
        check.that(token.matches("[!-~]*"), "token", "A key has neither spaces nor letters beyond ASCII.");
        String user = StringUtils.hasText(key.email())
                ? check.emailAddress("email", key.email().replaceFirst("/token$", ""))
                : from.user();
        check.done();
        run.begin(ImportRun.Stage.FETCHING);
        run.fetchWith(new ImportRun.Remote(from.url(), user, from.cursor(), from.listed(), 0), secrets.seal(token));
        background.queueApart(Importer.IMPORT, run.getId());
    }

    private ImportRun.View addTable(
            Plan.Kind kind, String name, ExportFile export, @Nullable String encoding, @Nullable Long headerRow)
            throws IOException {
        var table = new FileSystemResource(export.table().orElseThrow());
        Layout layout = CsvFile.survey(table, export.isConverted() ? "UTF-8" : encoding, headerRow);
        String key = UUID.randomUUID().toString();
        files.put(key, table, table.contentLength());
        var run = new ImportRun(
                kind, name, key, layout, firstPlan(kind, layout, Plan.Format.of(layout.headers())), clock.instant());
        preparation.of(run, layout, run.view().plan()).applyTo(run);
        if (!StringUtils.hasText(encoding) && !layout.encoding().startsWith("UTF")) {
            run.remark(
                    List.of("Its encoding was guessed to be %s. If letters look wrong, name another below."
                            .formatted(layout.encoding())),
                    null);
        }
        run.remark(
                export.notes(),
                export.problem()
                        .or(() -> Optional.ofNullable(layout.cutRow())
                                .map(
                                        "The file breaks off in row %d, or has a quotation mark there that is never closed. The rows before it are kept. Upload the whole file again: nothing is added twice."
                                                ::formatted))
                        .orElse(null));
        return runs.save(run).view();
    }

    private ImportRun.View addJson(String name, ExportFile export) throws IOException {
        var empty = Layout.ofRows(0);
        ImportRun run = runs.save(new ImportRun(
                Plan.Kind.TICKETS,
                name,
                null,
                empty,
                firstPlan(Plan.Kind.TICKETS, empty, Plan.Format.ZENDESK),
                clock.instant()));
        var counter = new Survey.Counter();
        var reader = new ZendeskExport(export.documents());
        List<SourceRow> waiting = new ArrayList<>();
        int[] rows = {0};
        try {
            reader.forEachTicket(reading -> {
                SourceRow row = SourceRow.reading(++rows[0], reading);
                Optional.ofNullable(row.ticket()).ifPresent(counter::count);
                waiting.add(row);
                if (waiting.size() == STAGED_AT_ONCE || row.weight() > 100_000) {
                    staged.add(run.getId(), waiting);
                    waiting.clear();
                }
            });
        } catch (Refused | IOException e) {
            runs.delete(run);
            throw e;
        }
        staged.add(run.getId(), waiting);
        preparation
                .of(Layout.ofRows(rows[0]), run.view().plan(), counter.result(Map.of(), reader.unread(), null, null))
                .applyTo(run);
        run.remark(export.notes(), export.problem().orElse(null));
        return runs.save(run).view();
    }

    /** A later import from the same kind of desk starts with the choices of the last one. */
    private Plan firstPlan(Plan.Kind kind, Layout layout, Plan.Format format) {
        return Plan.guessed(
                        kind,
                        layout,
                        projects.all().stream().findFirst().map(Project::getId).orElse(null))
                .from(format)
                .choosing(runs.findAllByOrderByIdDesc().stream()
                        .map(run -> run.view().plan())
                        .filter(earlier ->
                                earlier.format() == format && !earlier.choices().isEmpty())
                        .findFirst()
                        .map(Plan::choices)
                        .orElse(List.of()));
    }
}
