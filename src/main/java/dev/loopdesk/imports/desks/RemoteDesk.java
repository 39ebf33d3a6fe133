package dev.loopdesk.imports.desks;

import com.fasterxml.jackson.databind.JsonNode;
import dev.loopdesk.imports.Plan;
import dev.loopdesk.imports.SourceTicket;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** How one kind of running help desk lists its tickets, and gives each in full. */
public interface RemoteDesk {

    record Listed(String number, @Nullable Instant updated, JsonNode content) {

        static Listed of(JsonNode ticket, String numberField) {
            return new Listed(Values.text(ticket, numberField), Values.time(ticket, "updated_at"), ticket);
        }
    }

    /** {@code next} is null on the last page. {@code unread} names the parts of these tickets that we leave out. */
    record Page(List<Listed> tickets, @Nullable String next, List<String> unread, List<String> notes) {}

    static Optional<RemoteDesk> of(Plan.Format format) {
        return switch (format) {
            case ZENDESK -> Optional.of(new Zendesk());
            case FRESHDESK -> Optional.of(new Freshdesk());
            case ZAMMAD -> Optional.of(new Zammad());
            default -> Optional.empty();
        };
    }

    String authorization(String user, String key);

    /** {@code cursor} is null for the first page. {@code isListed} knows the numbers of the pages before. */
    Page list(DeskApi api, @Nullable String cursor, Predicate<String> isListed);

    SourceTicket read(DeskApi api, JsonNode listed);
}
