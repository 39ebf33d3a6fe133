/**
 * Owns imports of history from files and from running help desks. {@code Imports} is what an admin does. Every source
 * becomes {@code SourceTicket}s, {@code TicketMapper} applies the admin's choices, and {@code Importer} stores the result.
 */
@NullMarked
package dev.loopdesk.imports;

import org.jspecify.annotations.NullMarked;
