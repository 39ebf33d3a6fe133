/**
 * Says what follows each change to a ticket, and in which order. It is the one place where the other features are
 * told, so a new side effect starts as a line in {@link dev.loopdesk.followup.TicketFollowUps}.
 */
@NullMarked
package dev.loopdesk.followup;

import org.jspecify.annotations.NullMarked;
