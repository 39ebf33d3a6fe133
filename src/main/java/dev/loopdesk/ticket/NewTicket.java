package dev.loopdesk.ticket;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import dev.loopdesk.catalog.Priority;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Refused;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

@Schema(requiredProperties = {"subject", "description"})
public record NewTicket(
        @Schema(maxLength = NewTicket.SUBJECT_LIMIT) @Nullable
        String subject,

        @Schema(maxLength = NewTicket.TEXT_LIMIT) @Nullable String description,

        @Schema(description = "The oldest active project if left out") @Nullable
        String projectId,

        @Nullable Priority priority,

        @Schema(description = "A category, or by itself any node of the tree") @Nullable
        String categoryId,

        @Nullable String typeId,
        @Nullable String itemId,
        @Schema(description = "By field key") @Nullable Map<String, JsonNode> customFields,

        @Schema(description = "Staff only: who the ticket is for") @Nullable
        String customerEmail,

        @Nullable String customerName,

        @Schema(description = "The number of the ticket that this one follows up") @Nullable
        String follows,
        // Left out when null, so that a request hashes for its Idempotency-Key as it always has.
        @Schema(description = "Names or ids of tags. Ignored from a customer, since rules may route by them")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @JsonFormat(with = JsonFormat.Feature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
        @Nullable
        List<String> tags,

        @Schema(description = "Anything that helps staff, up to 16,000 characters as JSON")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        Map<String, JsonNode> metadata) {

    public static final int SUBJECT_LIMIT = 255;
    public static final int TEXT_LIMIT = 100_000;

    /** A sign-in that is limited to one project submits to that one. */
    NewTicket within(Caller caller) {
        if (caller.onlyProjectId() == null) {
            return this;
        }
        if (StringUtils.hasText(projectId) && !caller.reaches(projectId.strip())) {
            throw Refused.invalid("project_id", "There is no such project, or it takes no tickets.");
        }
        return new NewTicket(
                subject,
                description,
                caller.onlyProjectId(),
                priority,
                categoryId,
                typeId,
                itemId,
                customFields,
                customerEmail,
                customerName,
                follows,
                tags,
                metadata);
    }
}
