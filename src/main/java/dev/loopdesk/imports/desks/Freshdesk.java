package dev.loopdesk.imports.desks;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.loopdesk.imports.SourceTicket;
import dev.loopdesk.platform.web.Page;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Lists Freshdesk's tickets by their last change, and then looks for archived ones, which are in no list. */
final class Freshdesk implements RemoteDesk {

    private static final String ARCHIVE = "archive";
    private static final int PAGE = 100;
    private static final int NUMBERS_IN_A_STEP = 5;

    /** Numbers can begin anywhere, and each one that is tried costs a call. */
    private static final int LONGEST_GAP = 100;

    private static final Pattern READ = Pattern.compile(
            "id|subject|description(_text)?|status|priority|type|tags|custom_fields|stats|attachments|archived.*|(reply_|ticket_)?cc_emails"
                    + "|(created|updated)_at|(requester|responder|group|company)(_id)?");

    @Override
    public String authorization(String user, String key) {
        return Values.basic(key, "X");
    }

    /** A cursor is a time, a page and the highest number so far. In the archive it is a number, the length of its gap and again the highest. */
    @Override
    public Page list(DeskApi api, @Nullable String cursor, Predicate<String> isListed) {
        String[] at = requireNonNullElse(cursor, "2000-01-01T00:00:00Z 1 0").split(" ", 4);
        if (at[0].equals(ARCHIVE)) {
            return archived(api, Long.parseLong(at[1]), Integer.parseInt(at[2]), Long.parseLong(at[3]), isListed);
        }
        List<JsonNode> found = Values.required(
                api.get(FreshdeskTicket.API
                        + "tickets?updated_since=%s&order_by=updated_at&order_type=asc&per_page=%d&page=%s&include=requester,company,stats"
                                .formatted(at[0], PAGE, at[1])),
                "Freshdesk");
        long highest =
                found.stream().mapToLong(ticket -> ticket.path("id").asLong()).reduce(Long.parseLong(at[2]), Math::max);
        if (found.isEmpty() || (found.size() < PAGE && !api.hasNextPage())) {
            return pageOf(found, "%s %d 0 %d".formatted(ARCHIVE, highest, highest));
        }
        // Freshdesk ends at page 300, and a ticket that changes meanwhile would shift the pages. So the time moves on.
        String latest =
                String.valueOf(requireNonNullElse(Values.time(found.get(found.size() - 1), "updated_at"), at[0]));
        return pageOf(
                found, "%s %d %d".formatted(latest, latest.equals(at[0]) ? Integer.parseInt(at[1]) + 1 : 1, highest));
    }

    @Override
    public SourceTicket read(DeskApi api, JsonNode listed) {
        return new FreshdeskTicket(api, listed).read();
    }

    /** Goes down from the highest listed number, and then up from it. */
    private static Page archived(DeskApi api, long from, int gapBefore, long highest, Predicate<String> isListed) {
        List<JsonNode> found = new ArrayList<>();
        long number = from;
        int gap = gapBefore;
        int step = from > highest ? 1 : -1;
        for (int asked = 0;
                goesOn(number, gap) && asked < NUMBERS_IN_A_STEP && Math.abs(from - number) < 1000;
                number += step) {
            if (isListed.test(String.valueOf(number))) {
                gap = 0;
                continue;
            }
            asked++;
            try {
                Optional<JsonNode> ticket = archivedTicket(api, number);
                ticket.ifPresent(found::add);
                gap = ticket.isPresent() ? 0 : gap + 1;
            } catch (DeskApi.Refusal e) {
                return new Page(
                        pageOf(found, null).tickets(),
                        null,
                        List.of(),
                        List.of("Freshdesk does not give archived tickets to this key, so any are left out."));
            }
        }
        if (goesOn(number, gap)) {
            return pageOf(found, "%s %d %d %d".formatted(ARCHIVE, number, gap, highest));
        }
        return pageOf(found, step < 0 ? "%s %d 0 %d".formatted(ARCHIVE, highest + 1, highest) : null);
    }

    private static Optional<JsonNode> archivedTicket(DeskApi api, long number) {
        try {
            return api.get(FreshdeskTicket.API + "tickets/archived/" + number) instanceof ObjectNode ticket
                    ? Optional.of(ticket.put("archived", true))
                    : Optional.empty();
        } catch (DeskApi.Refusal e) {
            if (e.status() == 404) {
                return Optional.empty();
            }
            throw e;
        }
    }

    private static boolean goesOn(long number, int gap) {
        return number > 0 && gap < LONGEST_GAP;
    }

    private static Page pageOf(List<JsonNode> tickets, @Nullable String next) {
        return new Page(
                tickets.stream().map(ticket -> Listed.of(ticket, "id")).toList(),
                next,
                tickets.stream()
                        .flatMap(ticket -> Values.unread(ticket, READ))
                        .distinct()
                        .toList(),
                List.of());
    }
}
