package dev.loopdesk.imports;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.loopdesk.imports.desks.DeskApi;
import dev.loopdesk.platform.http.OutboundHttp;
import dev.loopdesk.ticket.ImportedMessages;
import dev.loopdesk.ticket.Uploads;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;

/** Downloads the files that a source's tickets link to. One that fails is named on its ticket, which comes all the same. */
@Component
class LinkedFiles {

    /** One turn's downloads. */
    final class Session {

        private final DeskApi api;
        private final DeskApi.Memory memory;
        private final boolean canWait;

        /** An export may have thousands of links to a host that is gone. */
        private final Map<String, String> deadHosts = new HashMap<>();

        private Session(DeskApi api, DeskApi.Memory memory, boolean canWait) {
            this.api = api;
            this.memory = memory;
            this.canWait = canWait;
        }

        List<SourceRow> fetchFor(List<SourceRow> rows, Plan.Format format) {
            return rows.stream()
                    .map(row -> row.ticket() == null
                            ? row
                            : new SourceRow(row.row(), fetchFor(row.ticket(), format), null, row.number()))
                    .toList();
        }

        /** Leaves out the files that the ticket has here already. */
        SourceTicket fetchFor(SourceTicket ticket, Plan.Format format) {
            if (ticket.allMessages().allMatch(message -> message.files().isEmpty())) {
                return ticket;
            }
            Set<String> present = ledger.knownAmong(List.of(format.key() + " " + ticket.number())).values().stream()
                    .flatMap(known -> messages.filesOn(known.id()).stream())
                    .collect(Collectors.toSet());
            return ticket.withFiles((message, file) -> {
                String name = message.id() + "/" + file.name();
                return present.contains(name)
                        ? SourceTicket.File.at(file.name(), "")
                        : fetch("file " + ticket.number() + " " + name, file);
            });
        }

        private SourceTicket.File fetch(String name, SourceTicket.File file) {
            String host = file.url().replaceFirst("(?s)^(\\w+://[^/?#]*)?.*", "$1");
            try {
                if (deadHosts.containsKey(host)) {
                    throw new DeskApi.Refusal(requireNonNull(deadHosts.get(host)));
                }
                Uploads.Stored stored =
                        memory.recall(name).map(LinkedFiles::recalled).orElseGet(() -> download(name, file));
                return new SourceTicket.File(file.name(), "", stored, null);
            } catch (DeskApi.Refusal e) {
                return new SourceTicket.File(file.name(), "", null, e.getMessage());
            } catch (DeskApi.Outage e) {
                if (canWait && (e.until().isPresent() || api.isOwn(file.url()))) {
                    throw e;
                }
                if (e.isOfTheWholeHost()) {
                    deadHosts.put(host, e.getMessage());
                }
                return new SourceTicket.File(file.name(), "", null, e.getMessage());
            }
        }

        private Uploads.Stored download(String name, SourceTicket.File file) {
            return api.download(file.url(), content -> {
                Uploads.Stored stored = uploads.keep(file.name(), content);
                // A desk that wants a sign-in for its files answers with its sign-in page.
                if (stored.mediaType().contains("html")
                        && !file.name().matches("(?i).*\\.(x?html?|mht(ml)?|txt|log|eml|xml|xls|doc)|[^.]*")) {
                    uploads.discard(stored.key());
                    throw new DeskApi.Refusal("Its link leads to a web page, perhaps one for signing in.");
                }
                memory.keep(name, JSON.valueToTree(stored).toString(), stored.key());
                return stored;
            });
        }
    }

    private static final ObjectMapper JSON = new ObjectMapper();

    private final OutboundHttp http;
    private final RunMemory memories;
    private final ImportLedger ledger;
    private final ImportedMessages messages;
    private final Uploads uploads;

    LinkedFiles(
            OutboundHttp http, RunMemory memories, ImportLedger ledger, ImportedMessages messages, Uploads uploads) {
        this.http = http;
        this.memories = memories;
        this.ledger = ledger;
        this.messages = messages;
        this.uploads = uploads;
    }

    /** An export's links are fetched without any key. */
    Session forExport(String runId) {
        DeskApi.Memory memory = memories.of(runId);
        return new Session(new DeskApi(http, "", "", memory), memory, false);
    }

    Session forDesk(String runId, DeskApi api) {
        return new Session(api, memories.of(runId), true);
    }

    private static Uploads.Stored recalled(String kept) {
        try {
            return JSON.readValue(kept, Uploads.Stored.class);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException(e);
        }
    }
}
