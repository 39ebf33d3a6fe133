package dev.loopdesk.forge;

import dev.loopdesk.platform.Keyword;

/** The next change to send to a ticket's issue. The issue sync model branches on it. */
public enum IssueWork implements Keyword {
    CREATE,
    COMMENT,
    FIELDS,
    STATE,
    NONE;

    /** Published, with the ticket locked, when there is work and the issue sync process should be running. */
    public record Queued(String ticketId) {}

    /** Published, with the ticket locked, when work that is waiting or stopped should be tried now. */
    public record RetryRequested(String ticketId) {}
}
