package dev.loopdesk.sla;

import dev.loopdesk.platform.Keyword;

/** The two targets of an SLA policy. */
public enum Target implements Keyword {
    RESPONSE,
    RESOLUTION
}
