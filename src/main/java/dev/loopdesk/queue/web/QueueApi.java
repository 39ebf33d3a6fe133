package dev.loopdesk.queue.web;

import dev.loopdesk.catalog.Tags;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.LocalizedInput;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import dev.loopdesk.platform.web.CsvDownload;
import dev.loopdesk.queue.BulkActions;
import dev.loopdesk.queue.Criterion;
import dev.loopdesk.queue.QueueExport;
import dev.loopdesk.queue.SavedView;
import dev.loopdesk.queue.SavedViews;
import dev.loopdesk.queue.Selection;
import dev.loopdesk.queue.SortKey;
import dev.loopdesk.queue.TicketQueue;
import dev.loopdesk.ticket.TicketView;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.swagger.v3.oas.models.media.ArraySchema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.parameters.QueryParameter;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.springdoc.core.customizers.OperationCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
@Tag(name = "Queue")
class QueueApi {

    private final TicketQueue queue;
    private final SavedViews views;
    private final BulkActions bulk;
    private final QueueExport export;
    private final Tags tags;

    QueueApi(TicketQueue queue, SavedViews views, BulkActions bulk, QueueExport export, Tags tags) {
        this.tags = tags;
        this.queue = queue;
        this.views = views;
        this.bulk = bulk;
        this.export = export;
    }

    @GetMapping("/tickets")
    @Operation(
            summary = "List the caller's queue, or a customer's own tickets",
            description = "Staff may also filter by up to ten custom_field_<key>, with __empty__ for no value.")
    Paged<TicketView> listTickets(
            Caller caller,
            @Parameter(hidden = true) @RequestParam MultiValueMap<String, String> query,
            Paging paging,
            HttpServletResponse response) {
        Paged<TicketView> found = queue.list(caller, new Selection(query), paging);
        // A tag is made at its first use, so a program may rightly ask for it before that.
        if (found.data().isEmpty()
                && query.getOrDefault("tag", List.of()).stream()
                        .anyMatch(tag -> !tag.isBlank() && !tags.isKnownTo(caller, tag))) {
            response.setHeader(HttpHeaders.WARNING, "299 - \"The filter names a tag that does not exist yet\"");
        }
        return found;
    }

    @GetMapping("/tickets/csv")
    @Operation(summary = "Export a selection of the queue as CSV, newest first (staff)")
    @ApiResponse(
            responseCode = "200",
            content = @Content(mediaType = CsvDownload.TYPE, schema = @Schema(type = "string")))
    void exportTickets(
            Caller caller,
            @Parameter(hidden = true) @RequestParam MultiValueMap<String, String> query,
            @RequestParam(defaultValue = "comma") CsvDownload.Delimiter delimiter,
            @RequestParam(defaultValue = "UTC") String timezone,
            HttpServletResponse response)
            throws IOException {
        export.write(caller, new Selection(query), delimiter, LocalizedInput.zone("timezone", timezone), response);
    }

    @PostMapping("/tickets/bulk")
    @Operation(summary = "Do one thing to up to 100 tickets (staff)")
    BulkActions.Result applyToTickets(Caller caller, @RequestBody BulkActions.Input input) {
        return bulk.apply(caller, input, false);
    }

    @GetMapping("/views")
    @Operation(summary = "List one's saved views, and those shared with one's groups (staff)")
    Paged<SavedView.View> listViews(Caller caller, Paging paging) {
        return Paged.slice(views.list(caller), paging);
    }

    @PostMapping("/views")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Save a view, replacing one of the same name (staff)")
    SavedView.View saveView(Caller caller, @RequestBody SavedViews.Input input) {
        return views.save(caller, input);
    }

    @DeleteMapping("/views/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete a saved view (staff)")
    void deleteView(Caller caller, @PathVariable String id) {
        views.delete(caller, id);
    }

    @Bean
    static OperationCustomizer describeFilters() {
        return (operation, handler) -> {
            if (handler.getMethod().getName().matches("(list|export)Tickets")) {
                Stream.of(Criterion.values())
                        .forEach(filter -> operation.addParametersItem(new QueryParameter()
                                .name(filter.key())
                                .description(filter.description())
                                .schema(
                                        filter.isRepeatable()
                                                ? new ArraySchema().items(new StringSchema())
                                                : new StringSchema())));
                operation.addParametersItem(new QueryParameter()
                        .name("sort")
                        .schema(new StringSchema()
                                ._enum(Stream.of(SortKey.values())
                                        .map(SortKey::key)
                                        .toList())));
                operation.addParametersItem(
                        new QueryParameter().name("order").schema(new StringSchema()._enum(List.of("desc", "asc"))));
            }
            return operation;
        };
    }
}
