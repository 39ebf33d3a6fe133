/**
 * Owns tickets with their replies, files, links and timeline. {@code Intake} records a new one, {@code TicketCommands}
 * asks its process to move, and {@code TicketSteps} records what the process did. The package is flat so that only its
 * own classes can change a {@code Ticket}.
 */
@NullMarked
package dev.loopdesk.ticket;

import org.jspecify.annotations.NullMarked;
