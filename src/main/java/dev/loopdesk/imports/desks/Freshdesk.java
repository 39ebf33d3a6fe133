package dev.loopdesk.imports.desks;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.loopdesk.imports.SourceTicket;
import dev.loopdesk.platform.web.Page;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Lists Freshdesk's tickets by their last change, and then looks for archived ones, which are in no list. */
final class Freshdesk implements RemoteDesk {

    private static final String ARCHIVE = "archive";
    private static final int PAGE = 100;
    private static final int NUMBERS_IN_A_STEP = 20;

    /** Numbers can begin anywhere, and each one that is tried costs a call. */
    private static final int LONGEST_GAP = 200;

    private static final Pattern READ = Pattern.compile(
            "id|subject|description(_text)?|status|priority|type|tags|custom_fields|stats|attachments|archived.*|(reply_|ticket_)?cc_emails"
                    + "|(created|updated)_at|(requester|responder|group|company)(_id)?");

    @Override
    public String authorization(String user, String key) {
        return Values.basic(key, "X");
    }

    /** A cursor is a time, a page and the highest number so far. In the archive it is a number and the length of its gap. */
    @Override
    public Page list(DeskApi api, @Nullable String cursor, Predicate<String> isListed) {
        String[] at = requireNonNullElse(cursor, "2000-01-01T00:00:00Z 1 0").split(" ", 3);
        if (at[0].equals(ARCHIVE)) {
            return archived(api, Long.parseLong(at[1]), Integer.parseInt(at[2]), isListed);
        }
        List<JsonNode> found = Values.required(
                api.get(FreshdeskTicket.API
                        + "tickets?updated_since=%s&order_by=updated_at&order_type=asc&per_page=%d&page=%s&include=requester,company,stats"
                                .formatted(at[0], PAGE, at[1])),
                "Freshdesk");
        long highest =
                found.stream().mapToLong(ticket -> ticket.path("id").asLong()).reduce(Long.parseLong(at[2]), Math::max);
        if (found.size() < PAGE) {
            return pageOf(found, "%s %d 0".formatted(ARCHIVE, highest - 1));
        }
        // Freshdesk ends at page 300, and a ticket that changes meanwhile would shift the pages. So the time moves on.
        String latest = String.valueOf(requireNonNullElse(Values.time(found.get(PAGE - 1), "updated_at"), at[0]));
        return pageOf(
                found, "%s %d %d".formatted(latest, latest.equals(at[0]) ? Integer.parseInt(at[1]) + 1 : 1, highest));
    }

    @Override
    public SourceTicket read(DeskApi api, JsonNode listed) {
        return new FreshdeskTicket(api, listed).read();
    }

    private static Page archived(DeskApi api, long from, int gapBefore, Predicate<String> isListed) {
        List<JsonNode> found = new ArrayList<>();
        long number = from;
        int gap = gapBefore;
        for (int asked = 0;
                number > 0 && gap < LONGEST_GAP && asked < NUMBERS_IN_A_STEP && from - number < 1000;
                number--) {
            if (isListed.test(String.valueOf(number))) {
                gap = 0;
                continue;
            }
            asked++;
            try {
                found.add(markedAsArchived(api.get(FreshdeskTicket.API + "tickets/archived/" + number)));
                gap = 0;
            } catch (DeskApi.Refusal e) {
                if (e.status() != 404) {
                    return new Page(
                            pageOf(found, null).tickets(),
                            null,
                            List.of(),
                            List.of("Freshdesk does not give archived tickets to this key, so any are left out."));
                }
                gap++;
            } catch (DeskApi.Outage e) {
                if (number == from) {
                    throw e;
                }
                break;
            }
        }
        return pageOf(found, number > 0 && gap < LONGEST_GAP ? "%s %d %d".formatted(ARCHIVE, number, gap) : null);
    }

    private static JsonNode markedAsArchived(JsonNode ticket) {
        return ticket instanceof ObjectNode object ? object.put("archived", true) : ticket;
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
