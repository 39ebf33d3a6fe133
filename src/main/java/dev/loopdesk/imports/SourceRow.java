package dev.loopdesk.imports;

import dev.loopdesk.platform.Refused;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One row of a table, or one ticket of another source. It has a ticket, a fault, or neither if a running desk has not
 * changed the ticket with this {@code number} since the last import.
 */
record SourceRow(
        long row,
        @Nullable SourceTicket ticket,
        @Nullable String fault,
        @Nullable String number) {

    static SourceRow reading(long row, Supplier<SourceTicket> read) {
        try {
            return new SourceRow(row, read.get(), null, null);
        } catch (Refused e) {
            return new SourceRow(row, null, e.detail(), null);
        }
    }

    /** Roughly what it takes of the heap and of a batch's time. A file counts as much as a long text. */
    int weight() {
        return ticket == null
                ? 0
                : ticket.allMessages()
                                .mapToInt(message -> message.text().length()
                                        + 500
                                        + 50_000 * message.files().size())
                                .sum()
                        + ticket.fields().values().stream()
                                .mapToInt(String::length)
                                .sum();
    }
}
