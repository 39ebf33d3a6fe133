package dev.loopdesk.workflow.models;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.loopdesk.workflow.engine.ModelNames;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;

/** One deployed version of a process, a decision or a form. */
public record ModelVersion(
        @JsonIgnore String definitionId,
        @JsonIgnore String deploymentId,
        ModelKind kind,
        String key,
        int version,
        String fileName,
        @Schema(description = "loopdesk for a shipped one") String source,
        Instant deployedAt,

        @Schema(description = "Whether new tickets get this version")
        boolean isCurrent,

        @Schema(description = "How many tickets are running on it")
        long tickets) {

    static final String SHIPPED = "loopdesk";

    public String path() {
        return "/admin/processes/%s/%s/%s".formatted(kind.key(), key, version);
    }

    @JsonIgnore
    public boolean isShipped() {
        return source.equals(SHIPPED);
    }

    @JsonIgnore
    public boolean isForTickets() {
        return kind == ModelKind.BPMN && ModelNames.isTicketProcess(key);
    }
}
