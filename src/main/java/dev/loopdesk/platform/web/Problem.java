package dev.loopdesk.platform.web;

import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Site;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An error as the API reports it, following RFC 9457. */
public record Problem(
        @Schema(description = "Leads to the code's explanation")
        String type,

        String title,
        int status,
        @Schema(description = "Stable; branch on this") String code,
        String detail,

        @Schema(description = "Ends in the response's X-Request-Id, under which the server's log has it") @Nullable
        String instance,

        @Schema(description = "Messages by field") Map<String, List<String>> errors) {

    public static Problem of(Refused refusal, Site site) {
        return of(refusal, site, RequestIds.current().orElse(null));
    }

    static Problem of(Refused refusal, Site site, @Nullable String requestId) {
        return new Problem(
                site.url("/problems#" + refusal.code()),
                refusal.status().getReasonPhrase(),
                refusal.status().value(),
                refusal.code(),
                refusal.detail(),
                requestId == null ? null : "urn:loopdesk:request:" + requestId,
                refusal.errors());
    }
}
