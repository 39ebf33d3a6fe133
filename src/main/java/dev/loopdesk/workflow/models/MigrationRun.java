package dev.loopdesk.workflow.models;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.database.Owned;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.Entity;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One migration of tickets from one process version to another, with its progress. */
@Entity
public class MigrationRun extends Owned {

    @Schema(name = "Migration")
    public record View(
            String id,
            String processKey,
            int fromVersion,
            int toVersion,
            int total,
            int moved,

            @Schema(description = "These stay on their version")
            int refused,

            @Schema(description = "Why the first was refused") @Nullable
            String problem,

            boolean finished,
            Instant createdAt) {}

    private String processKey;
    private int fromVersion;
    private int toVersion;
    private int total;
    private int moved;
    private int refused;
    private @Nullable String problem;
    private boolean finished;
    private Instant createdAt;

    protected MigrationRun() {}

    MigrationRun(ModelVersion from, ModelVersion to, Instant now) {
        processKey = from.key();
        fromVersion = from.version();
        toVersion = to.version();
        total = (int) from.tickets();
        createdAt = now;
    }

    void moved() {
        moved++;
    }

    void refused(String why) {
        refused++;
        problem = requireNonNullElse(problem, why);
    }

    void finish() {
        finished = true;
    }

    View view() {
        return new View(
                getId(), processKey, fromVersion, toVersion, total, moved, refused, problem, finished, createdAt);
    }
}
