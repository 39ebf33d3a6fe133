package dev.loopdesk.imports;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Keyword;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.database.Owned;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;
import org.springframework.data.repository.Repository;

/** An uploaded file or a running help desk, and how far its latest dry run or import has come. */
@Entity
public class ImportRun extends Owned {

    @Schema(name = "ImportStage")
    public enum Stage implements Keyword {
        FETCHING,
        /** Fetching has ended early. It can be resumed, or what has come can be imported. */
        STOPPED,
        UPLOADED,
        CHECKING,
        CHECKED,
        IMPORTING,
        IMPORTED,
        UNDOING,
        UNDONE;

        public boolean isRunning() {
            return this == FETCHING || this == CHECKING || this == IMPORTING || this == UNDOING;
        }

        @Override
        public String label() {
            return this == UPLOADED ? "Ready to map" : Keyword.super.label();
        }
    }

    @Schema(name = "Import")
    public record View(
            String id,
            Plan.Kind kind,

            @Schema(description = "For a running desk, its address")
            String fileName,

            @Schema(description = "Whether it comes from a running desk")
            boolean isFetched,

            Layout layout,
            Plan plan,
            Stage stage,
            @Schema(description = "Rows read so far") int done,

            @Schema(description = "In a dry run, those that would be")
            int added,

            @Schema(description = "Rows that were here already")
            int known,

            @Schema(description = "Known ones that had changed at the source")
            int updated,

            @Schema(description = "Known ones that had changed both at the source and here")
            int leftAlone,

            int refused,

            @Schema(description = "The columns and fields of which nothing is kept")
            List<String> unusedColumns,

            List<String> warnings,

            @Schema(description = "Why not all of the source has come in, or what fetching waits for") @Nullable
            String problem,

            @Schema(description = "Whether fetching can be resumed with a key")
            boolean isResumable,

            Tally.@Nullable Comparison comparison,
            Instant createdAt) {}

    /**
     * Where fetching stands. Its component names are stored.
     *
     * @param cursor null before the first page
     */
    record Remote(String url, String user, @Nullable String cursor, boolean listed, int failures) {}

    /** What one batch has come to. */
    record Progress(
            int rows, long lastRow, int added, int updated, int leftAlone, int refused, Tally.Comparison comparison) {}

    interface Store extends Repository<ImportRun, String> {
        ImportRun save(ImportRun run);

        Optional<ImportRun> findById(String id);

        List<ImportRun> findAllByOrderByIdDesc();

        void delete(ImportRun run);
    }

    @Enumerated(EnumType.STRING)
    private Plan.Kind kind;

    private String fileName;

    /** Only a table is kept as a file. */
    private @Nullable String fileKey;

    @JdbcTypeCode(SqlTypes.JSON)
    private Layout layout;

    @JdbcTypeCode(SqlTypes.JSON)
    private Plan plan;

    @JdbcTypeCode(SqlTypes.JSON)
    private @Nullable Survey survey;

    private List<String> unusedColumns = List.of();
    private List<String> notes = List.of();
    private @Nullable String problem;

    @JdbcTypeCode(SqlTypes.JSON)
    private @Nullable Remote remote;

    /** The desk's key, only while fetching goes on. */
    private @Nullable String sealedKey;

    @Enumerated(EnumType.STRING)
    private Stage stage = Stage.UPLOADED;

    private int done;
    private long lastRow;
    private int added;
    private int known;
    private int updated;
    private int leftAlone;
    private int refused;

    @JdbcTypeCode(SqlTypes.JSON)
    private Tally.@Nullable Comparison comparison;

    private Instant createdAt;

    protected ImportRun() {}

    ImportRun(Plan.Kind kind, String fileName, @Nullable String fileKey, Layout layout, Plan plan, Instant now) {
        this.kind = kind;
        this.fileName = fileName;
        this.fileKey = fileKey;
        this.layout = layout;
        this.plan = plan;
        this.createdAt = now;
    }

    void prepare(Layout read, Plan chosen, Survey found, List<String> unused) {
        layout = read;
        plan = chosen;
        survey = found;
        unusedColumns = unused;
    }

    void remark(List<String> remarks, @Nullable String cause) {
        notes = Stream.concat(notes.stream(), remarks.stream())
                .distinct()
                .limit(50)
                .toList();
        problem = cause == null ? null : Text.storable(cause, 1000);
    }

    void fetchWith(Remote from, String sealed) {
        remote = from;
        sealedKey = sealed;
        stage = Stage.FETCHING;
        problem = null;
    }

    void fetched(Remote now, int rows) {
        remote = now;
        layout = Layout.ofRows(rows);
    }

    /** Notes parts of the desk's tickets that we do not read. */
    void leaveOut(List<String> parts) {
        List<String> all = Stream.concat(survey().stream().flatMap(found -> found.unread().stream()), parts.stream())
                .distinct()
                .sorted()
                .limit(100)
                .toList();
        survey = new Survey.Counter().result(Map.of(), all, null, null);
    }

    /** Forgets the key. Without a cause, all has come. */
    void endFetching(@Nullable String cause) {
        sealedKey = null;
        stage = cause == null ? Stage.UPLOADED : Stage.STOPPED;
        remark(List.of(), cause);
    }

    void begin(Stage next) {
        stage = next;
        done = 0;
        lastRow = 0;
        added = 0;
        known = 0;
        updated = 0;
        leftAlone = 0;
        refused = 0;
        comparison = null;
    }

    void count(Progress batch) {
        done += batch.rows();
        lastRow = batch.lastRow();
        added += batch.added();
        updated += batch.updated();
        leftAlone += batch.leftAlone();
        refused += batch.refused();
        known += batch.rows() - batch.added() - batch.refused();
        if (kind == Plan.Kind.TICKETS) {
            comparison =
                    requireNonNullElse(comparison, Tally.Comparison.NOTHING).plus(batch.comparison());
        }
        if (done >= layout.rows()) {
            finish();
        }
    }

    void finish() {
        stage = stage == Stage.CHECKING ? Stage.CHECKED : stage == Stage.UNDOING ? Stage.UNDONE : Stage.IMPORTED;
    }

    Optional<String> fileKey() {
        return Optional.ofNullable(fileKey);
    }

    Optional<Survey> survey() {
        return Optional.ofNullable(survey);
    }

    Optional<Remote> remote() {
        return Optional.ofNullable(remote);
    }

    Optional<String> sealedKey() {
        return Optional.ofNullable(sealedKey);
    }

    long lastRow() {
        return lastRow;
    }

    View view() {
        Stream<String> nameless =
                survey().map(Survey::withoutAddress).filter(count -> count > 0 && kind == Plan.Kind.TICKETS).stream()
                        .map(count ->
                                ("The customer of %d of the tickets has no e-mail address, and so cannot be mailed. "
                                                + "Each name becomes a contact of its own.")
                                        .formatted(count));
        return new View(
                getId(),
                kind,
                fileName,
                remote != null,
                layout,
                plan,
                stage,
                done,
                added,
                known,
                updated,
                leftAlone,
                refused,
                unusedColumns,
                Stream.concat(notes.stream(), nameless).toList(),
                problem,
                remote != null && problem != null && !stage.isRunning(),
                comparison,
                createdAt);
    }
}
