/**
 * Owns incoming mail. {@code MailFetcher} reads mailboxes, {@code InboundMailQueue} stores each mail, and
 * {@code MailRouter} decides what it becomes.
 */
@NullMarked
package dev.loopdesk.inbox;

import org.jspecify.annotations.NullMarked;
