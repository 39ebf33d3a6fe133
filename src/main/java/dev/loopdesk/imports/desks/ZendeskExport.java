package dev.loopdesk.imports.desks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.loopdesk.imports.SourceTicket;
import dev.loopdesk.imports.files.JsonRecords;
import dev.loopdesk.platform.Refused;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.http.HttpStatus;

/** Reads Zendesk's JSON export. A comment names its author only by id, so the files are first read for people. */
public final class ZendeskExport {

    private record Known(String name, String email, String phone, String role) {}

    private static final int MOST_KNOWN = 300_000;
    private static final int MOST_TICKETS = 1_000_000;

    private final List<Path> documents;
    private final Map<String, Known> known = new HashMap<>();
    private final Set<String> unread = new TreeSet<>();
    private int tickets;

    public ZendeskExport(List<Path> documents) {
        this.documents = documents;
    }

    /** Each reading gives a ticket, or refuses it. */
    public void forEachTicket(Consumer<Supplier<SourceTicket>> readings) throws IOException {
        for (Path document : documents) {
            JsonRecords.forEach(document, this::learnFrom, toldInTheSecondReading -> {});
        }
        if (tickets == 0 || tickets > MOST_TICKETS) {
            throw Refused.invalid(
                    "file",
                    tickets == 0
                            ? "This JSON holds no whole ticket of Zendesk's. Put an export of users into one zip with that of the tickets."
                            : "One import takes at most 1,000,000 tickets.");
        }
        for (Path document : documents) {
            JsonRecords.forEach(
                    document,
                    record -> {
                        if (kindOf(record).equals("ticket")) {
                            readings.accept(() -> read(record));
                        }
                    },
                    fault -> readings.accept(() -> {
                        throw new Refused(HttpStatus.BAD_REQUEST, "invalid_input", fault);
                    }));
        }
    }

    /** The parts of its tickets that we leave out. */
    public List<String> unread() {
        return List.copyOf(unread);
    }

    private SourceTicket read(JsonNode ticket) {
        try {
            return new ZendeskTicket(ticket, this::find)
                    .read(Values.each(ticket.path("comments")).toList());
        } catch (Refused e) {
            throw Refused.invalid(("Ticket " + Values.id(ticket, "id")).strip(), e.detail());
        }
    }

    private void learnFrom(JsonNode record) {
        String kind = kindOf(record);
        if (!kind.equals("ticket")) {
            learn(kind, record);
            return;
        }
        tickets++;
        Stream.of("requester", "submitter", "assignee").forEach(part -> learn("user", record.path(part)));
        Values.each(record.path("collaborator")).forEach(user -> learn("user", user));
        Values.unread(record, ZendeskTicket.READ)
                .takeWhile(name -> unread.size() < 100)
                .forEach(unread::add);
    }

    private void learn(String kind, JsonNode thing) {
        if (thing.has("name") && known.size() < MOST_KNOWN) {
            known.computeIfAbsent(
                    kind + Values.id(thing, "id"),
                    first -> new Known(
                            Values.line(thing, "name"),
                            Values.line(thing, "email"),
                            Values.line(thing, "phone"),
                            Values.line(thing, "role")));
        }
    }

    private JsonNode find(String kind, String id) {
        Known found = known.get(kind + id);
        return found == null
                ? MissingNode.getInstance()
                : JsonNodeFactory.instance
                        .objectNode()
                        .put("name", found.name())
                        .put("email", found.email())
                        .put("phone", found.phone())
                        .put("role", found.role());
    }

    private static String kindOf(JsonNode record) {
        if (record.has("subject") || record.has("comments") || record.has("requester") || record.has("requester_id")) {
            return "ticket";
        }
        return record.has("role") || record.has("email")
                ? "user"
                : record.has("domain_names") ? "organization" : "group";
    }
}
