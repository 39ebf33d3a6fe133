package dev.loopdesk.sla;

import jakarta.persistence.Embeddable;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A policy as it stood when a ticket came under it. Without a calendar, all hours count. */
@Embeddable
record SlaTargets(
        String policyName,
        Integer responseMinutes,
        Integer resolutionMinutes,
        @Nullable String calendarId) {

    Duration allowance(Target target) {
        return Duration.ofMinutes(target == Target.RESPONSE ? responseMinutes : resolutionMinutes);
    }
}
