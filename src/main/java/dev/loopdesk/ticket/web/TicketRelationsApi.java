package dev.loopdesk.ticket.web;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import dev.loopdesk.ticket.TicketLink;
import dev.loopdesk.ticket.TicketLinks;
import dev.loopdesk.ticket.TicketMerger;
import dev.loopdesk.ticket.TicketParticipants;
import dev.loopdesk.ticket.TicketQueries;
import dev.loopdesk.ticket.TicketView;
import dev.loopdesk.ticket.Trash;
import dev.loopdesk.ticket.Watchers;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/tickets/{id}")
@Tag(name = "Links, watchers and merging", description = "For staff.")
class TicketRelationsApi {

    private final TicketQueries queries;
    private final TicketLinks links;
    private final Watchers watchers;
    private final TicketMerger merger;
    private final Trash trash;
    private final TicketParticipants participants;

    TicketRelationsApi(
            TicketQueries queries,
            TicketLinks links,
            Watchers watchers,
            TicketMerger merger,
            Trash trash,
            TicketParticipants participants) {
        this.queries = queries;
        this.links = links;
        this.watchers = watchers;
        this.merger = merger;
        this.trash = trash;
        this.participants = participants;
    }

    @GetMapping("/links")
    @Operation(summary = "List a ticket's links")
    Paged<TicketLink.View> listLinks(Caller caller, @PathVariable String id, Paging paging) {
        return Paged.slice(links.list(caller, id), paging);
    }

    @PostMapping("/links")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Link two tickets, in both directions")
    TicketLinks.Pair addLink(Caller caller, @PathVariable String id, @RequestBody TicketLinks.Input input) {
        return links.add(caller, id, input);
    }

    @DeleteMapping("/links/{linkId}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Remove a link and its reverse")
    void removeLink(Caller caller, @PathVariable String id, @PathVariable String linkId) {
        links.remove(caller, id, linkId);
    }

    @PostMapping("/watchers")
    @Operation(summary = "Watch a ticket, or have a colleague watch it")
    TicketView addWatcher(
            Caller caller, @PathVariable String id, @RequestBody(required = false) Watchers.@Nullable Input input) {
        watchers.add(caller, id, requireNonNullElse(input, new Watchers.Input(null)));
        return queries.show(caller, id);
    }

    @DeleteMapping("/watchers/{userId}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Remove a watcher")
    void removeWatcher(Caller caller, @PathVariable String id, @PathVariable String userId) {
        watchers.remove(caller, id, userId);
    }

    @PostMapping("/merge")
    @Operation(
            summary = "Merge a ticket into another",
            description =
                    "Returns the other. Whoever may open the other can then read this one's text, notes and files, also if this one is in a restricted project.")
    TicketView mergeTicket(Caller caller, @PathVariable String id, @RequestBody TicketMerger.Input input) {
        return queries.show(caller, merger.merge(caller, id, input).getId());
    }

    @DeleteMapping
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete a ticket (admins)", description = "It can be restored for 30 days.")
    void deleteTicket(Caller caller, @PathVariable String id) {
        trash.delete(caller, id);
    }

    @PostMapping("/restore")
    @Operation(summary = "Restore a deleted ticket (admins)")
    TicketView restoreTicket(Caller caller, @PathVariable String id) {
        return queries.show(caller, trash.restore(caller, id).id());
    }

    @Schema(requiredProperties = "participants")
    record Participants(
            @Schema(description = "Replaces the addresses in copy") @Nullable
            List<String> participants) {}

    @PutMapping("/participants")
    @Operation(summary = "Set who is in copy")
    TicketView setParticipants(Caller caller, @PathVariable String id, @RequestBody Participants input) {
        participants.set(caller, id, input.participants());
        return queries.show(caller, id);
    }
}
