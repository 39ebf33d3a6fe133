package dev.loopdesk.inbox.web;

import dev.loopdesk.inbox.InboundLog;
import dev.loopdesk.inbox.InboundMail;
import dev.loopdesk.inbox.InboundMailQueue;
import dev.loopdesk.inbox.Mailbox;
import dev.loopdesk.inbox.Mailboxes;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.InputStreamResource;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
@Tag(name = "Mail in")
class InboxApi {

    private final InboundMailQueue room;
    private final InboundLog log;
    private final Mailboxes mailboxes;

    InboxApi(InboundMailQueue room, InboundLog log, Mailboxes mailboxes) {
        this.room = room;
        this.log = log;
        this.mailboxes = mailboxes;
    }

    @PostMapping(
            path = "/inbound-mail",
            consumes = {"message/rfc822", MediaType.APPLICATION_OCTET_STREAM_VALUE, MediaType.TEXT_PLAIN_VALUE})
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(
            summary = "Hand in one mail, as a mail server's pipe does (managers)",
            description = "It is stored when this answers. The same bytes again are the same mail.")
    InboundMail.View receiveMail(
            Caller caller,
            @RequestParam(required = false) @Nullable String project,
            @RequestBody InputStreamResource mail)
            throws IOException {
        return room.receive(caller, project, mail.getInputStream());
    }

    @GetMapping("/tickets/{id}/mail")
    @Operation(summary = "Read in full the mail that a ticket or a reply came from (staff)")
    InboundLog.Original getOriginalMail(
            Caller caller, @PathVariable String id, @RequestParam(required = false) @Nullable String reply) {
        return log.original(caller, id, reply);
    }

    @GetMapping("/admin/inbound-mail")
    @Operation(summary = "List the mail that has come in, newest first")
    Paged<InboundMail.View> listInboundMail(
            Caller caller, @RequestParam(required = false) InboundMail.@Nullable Outcome status, Paging paging) {
        return log.list(caller, status, paging);
    }

    @GetMapping("/admin/inbound-mail/{id}/raw")
    @Operation(summary = "Download a mail as it came")
    ResponseEntity<InputStreamResource> downloadInboundMail(Caller caller, @PathVariable String id) {
        return InboxPages.saved(log.raw(caller, id));
    }

    @PostMapping("/admin/inbound-mail/{id}/retry")
    @Operation(summary = "Handle a parked or ignored mail again, as a person's")
    InboundMail.View retryInboundMail(Caller caller, @PathVariable String id) {
        return log.retry(caller, id);
    }

    @DeleteMapping("/admin/inbound-mail/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete a parked or ignored mail")
    void deleteInboundMail(Caller caller, @PathVariable String id) {
        log.delete(caller, id);
    }

    @GetMapping("/admin/mailboxes")
    @Operation(summary = "List the IMAP mailboxes")
    Paged<Mailbox.View> listMailboxes(Caller caller, Paging paging) {
        return Paged.slice(mailboxes.list(caller), paging);
    }

    @PostMapping("/admin/mailboxes")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Add a mailbox, and test it")
    Mailbox.View addMailbox(Caller caller, @RequestBody Mailboxes.Input input) {
        return mailboxes.add(caller, input);
    }

    @PatchMapping("/admin/mailboxes/{id}")
    @Operation(summary = "Change a mailbox, and test it")
    Mailbox.View changeMailbox(Caller caller, @PathVariable String id, @RequestBody Mailboxes.Input input) {
        return mailboxes.change(caller, id, input);
    }

    @DeleteMapping("/admin/mailboxes/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Stop reading a mailbox")
    void deleteMailbox(Caller caller, @PathVariable String id) {
        mailboxes.delete(caller, id);
    }
}
