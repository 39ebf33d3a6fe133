/** Says what follows each change to a ticket, and in which order. It is all in {@code TicketFollowUps}. */
@NullMarked
package dev.loopdesk.followup;

import org.jspecify.annotations.NullMarked;
