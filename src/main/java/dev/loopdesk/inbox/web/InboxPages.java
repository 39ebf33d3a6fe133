package dev.loopdesk.inbox.web;

import dev.loopdesk.catalog.Projects;
import dev.loopdesk.inbox.InboundLog;
import dev.loopdesk.inbox.InboundMail;
import dev.loopdesk.inbox.Mailbox;
import dev.loopdesk.inbox.Mailboxes;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.paging.Paging;
import dev.loopdesk.platform.web.Form;
import dev.loopdesk.ticket.TicketQueries;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.InputStreamResource;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;

@Controller
class InboxPages {

    private static final String PAGE = "/admin/mailboxes";

    private final InboundLog log;
    private final Mailboxes mailboxes;
    private final Projects projects;
    private final TicketQueries queries;

    InboxPages(InboundLog log, Mailboxes mailboxes, Projects projects, TicketQueries queries) {
        this.log = log;
        this.mailboxes = mailboxes;
        this.projects = projects;
        this.queries = queries;
    }

    @GetMapping("/tickets/{number}/mail")
    String original(
            Caller caller,
            @PathVariable String number,
            @RequestParam(required = false) @Nullable String reply,
            Model model) {
        model.addAttribute("original", log.original(caller, queries.idOf(caller, number), reply));
        return "ticket/mail";
    }

    @GetMapping(PAGE)
    String list(
            Caller caller,
            @RequestParam(required = false) InboundMail.@Nullable Outcome status,
            Paging paging,
            Model model) {
        model.addAttribute("mailboxes", mailboxes.list(caller));
        model.addAttribute("mails", log.list(caller, status, paging));
        model.addAttribute("status", status);
        return "admin/mailIn";
    }

    @GetMapping({PAGE + "/new", PAGE + "/{id}"})
    String mailbox(Caller caller, @PathVariable(required = false) @Nullable String id, Form form, Model model) {
        model.addAttribute("projects", projects.all());
        if (id != null) {
            Mailbox.View mailbox = mailboxes.show(caller, id);
            form.suggestAll(mailbox);
            model.addAttribute("mailbox", mailbox);
        }
        return "admin/mailbox";
    }

    @PostMapping({PAGE + "/new", PAGE + "/{id}"})
    String save(Caller caller, @PathVariable(required = false) @Nullable String id, Form form, Model model) {
        return form.attempt(
                () -> {
                    var input = form.as(Mailboxes.Input.class);
                    Mailbox.View saved =
                            id == null ? mailboxes.add(caller, input) : mailboxes.change(caller, id, input);
                    return saved.problem() == null
                            ? form.done(PAGE, "The mailbox works.")
                            : form.warn(PAGE + "/" + saved.id(), "It is saved, but does not work yet.");
                },
                () -> mailbox(caller, id, form, model));
    }

    @PostMapping(PAGE + "/{id}/delete")
    String deleteMailbox(Caller caller, @PathVariable String id, Form form) {
        mailboxes.delete(caller, id);
        return form.done(PAGE, "The mailbox is no longer read.");
    }

    @GetMapping("/admin/inbound-mail/{id}/raw")
    ResponseEntity<InputStreamResource> download(Caller caller, @PathVariable String id) {
        return saved(log.raw(caller, id));
    }

    @PostMapping("/admin/inbound-mail/{id}/retry")
    String retry(Caller caller, @PathVariable String id, Form form) {
        log.retry(caller, id);
        return form.done(PAGE, "It is being handled again.");
    }

    @PostMapping("/admin/inbound-mail/{id}/delete")
    String deleteMail(Caller caller, @PathVariable String id, Form form) {
        log.delete(caller, id);
        return form.done(PAGE, "Mail deleted.");
    }

    static ResponseEntity<InputStreamResource> saved(InputStream mail) {
        return ResponseEntity.ok()
                .contentType(MediaType.APPLICATION_OCTET_STREAM)
                .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=mail.eml")
                .body(new InputStreamResource(mail));
    }
}
