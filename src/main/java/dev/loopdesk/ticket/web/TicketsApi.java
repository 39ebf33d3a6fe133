package dev.loopdesk.ticket.web;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import dev.loopdesk.platform.web.RestrictingFields;
import dev.loopdesk.ticket.Conversation;
import dev.loopdesk.ticket.Idempotency;
import dev.loopdesk.ticket.Intake;
import dev.loopdesk.ticket.NewReply;
import dev.loopdesk.ticket.NewTicket;
import dev.loopdesk.ticket.Rating;
import dev.loopdesk.ticket.Ratings;
import dev.loopdesk.ticket.Reply;
import dev.loopdesk.ticket.Ticket;
import dev.loopdesk.ticket.TicketEdits;
import dev.loopdesk.ticket.TicketQueries;
import dev.loopdesk.ticket.TicketView;
import dev.loopdesk.ticket.TimelineEntry;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;

@RestController
@RequestMapping("/api/v1/tickets")
@Tag(name = "Tickets")
class TicketsApi {

    private final Intake intake;
    private final TicketQueries queries;
    private final TicketEdits edits;
    private final Conversation conversation;
    private final Ratings ratings;

    private final Idempotency idempotency;
    private final RestrictingFields restrictions;

    TicketsApi(
            Intake intake,
            TicketQueries queries,
            TicketEdits edits,
            Conversation conversation,
            Ratings ratings,
            Idempotency idempotency,
            RestrictingFields restrictions) {
        this.intake = intake;
        this.queries = queries;
        this.edits = edits;
        this.conversation = conversation;
        this.ratings = ratings;

        this.idempotency = idempotency;
        this.restrictions = restrictions;
    }

    @GetMapping("/tracking/{number}")
    @Operation(summary = "Read a ticket by its number")
    TicketView getTicketByNumber(Caller caller, @PathVariable String number) {
        return queries.show(caller, queries.idOf(caller, number));
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Submit a ticket")
    TicketView submitTicket(
            Caller caller,
            @RequestBody NewTicket input,
            @RequestHeader(name = Idempotency.HEADER, required = false) @Nullable String key) {
        return idempotency.once(caller.id(), key, List.of(input), () -> {
            Ticket ticket = intake.submit(caller, input, List.of(), null);
            return new Idempotency.Result<>(queries.asSubmitted(caller, ticket), ticket.getId());
        });
    }

    @GetMapping("/{id}")
    @Operation(summary = "Read a ticket with its replies")
    TicketView getTicket(Caller caller, @PathVariable String id) {
        return queries.show(caller, id);
    }

    @PatchMapping("/{id}")
    @Operation(summary = "Change a ticket (staff)")
    TicketView changeTicket(Caller caller, @PathVariable String id, @RequestBody TicketEdits.Edit edit) {
        return queries.show(caller, edits.edit(caller, id, edit).getId());
    }

    @GetMapping("/{id}/replies")
    @Operation(summary = "List replies, oldest first", description = "Only staff get internal notes.")
    Paged<Reply.View> listReplies(Caller caller, @PathVariable String id, Paging paging) {
        return queries.replies(caller, id, paging);
    }

    @PostMapping("/{id}/replies")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Reply, or add an internal note (staff)")
    Reply.View addReply(
            Caller caller,
            @PathVariable String id,
            @RequestBody NewReply input,
            @RequestHeader(name = Idempotency.HEADER, required = false) @Nullable String key) {
        return idempotency.once(
                caller.id(),
                key,
                List.of(id, input),
                () -> new Idempotency.Result<>(
                        queries.view(conversation.reply(caller, id, input, List.of(), null)), id));
    }

    @PostMapping(path = "/{id}/replies/with-files", consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Reply or add a note, with attachments")
    Reply.View addReplyWithFiles(
            Caller caller,
            @PathVariable String id,
            @RequestParam(required = false) @Nullable String body,
            @RequestParam(name = "is_internal", defaultValue = "false") boolean internal,
            @RequestPart List<MultipartFile> files,
            @Parameter(hidden = true) @RequestParam Map<String, String> sent,
            @RequestHeader(name = Idempotency.HEADER, required = false) @Nullable String key) {
        Map<String, @Nullable Object> fields = new HashMap<>(sent);
        fields.put("body", body);
        fields.put("is_internal", internal);
        NewReply input = restrictions.read(fields, NewReply.class, "/tickets/{id}/replies");
        List<Object> request = key == null
                ? List.of()
                : List.of(id, input, files.stream().map(Idempotency::digestOf).toList());
        return conversation.replyWithin(
                caller,
                id,
                input,
                files,
                write -> idempotency.once(
                        caller.id(), key, request, () -> new Idempotency.Result<>(queries.view(write.get()), id)));
    }

    @PostMapping("/{id}/rating")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Rate one's own finished ticket, once")
    Rating rateTicket(Caller caller, @PathVariable String id, @RequestBody Rating rating) {
        return ratings.rate(caller, id, rating);
    }

    @PatchMapping("/{id}/replies/{replyId}")
    @Operation(
            summary = "Edit a reply",
            description = "Customers may edit their own for 15 minutes. The timeline keeps the old text for staff.")
    Reply.View editReply(
            Caller caller, @PathVariable String id, @PathVariable String replyId, @RequestBody Conversation.Edit edit) {
        return queries.view(conversation.edit(caller, id, replyId, edit));
    }

    @DeleteMapping("/{id}/replies/{replyId}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete a reply", description = "By the same rules as editing one.")
    void deleteReply(Caller caller, @PathVariable String id, @PathVariable String replyId) {
        conversation.delete(caller, id, replyId);
    }

    @GetMapping("/{id}/timeline")
    @Operation(summary = "List a ticket's changes, oldest first")
    Paged<TimelineEntry.View> listTimeline(Caller caller, @PathVariable String id, Paging paging) {
        return queries.timeline(caller, id, paging);
    }
}
