/** Owns ticket lists: filters, search, saved views, bulk actions and the CSV export. Start at {@code TicketQueue}. */
@NullMarked
package dev.loopdesk.queue;

import org.jspecify.annotations.NullMarked;
