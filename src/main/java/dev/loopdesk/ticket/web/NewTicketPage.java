package dev.loopdesk.ticket.web;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.web.Form;
import dev.loopdesk.ticket.Intake;
import dev.loopdesk.ticket.Ticket;
import dev.loopdesk.ticket.TicketAccess;
import dev.loopdesk.ticket.TicketQueries;
import dev.loopdesk.ticket.Uploads;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

@Controller
@RequestMapping("/tickets/new")
class NewTicketPage {

    private final TicketQueries queries;
    private final TicketAccess access;
    private final Intake intake;
    private final TicketFormOptions choices;

    NewTicketPage(TicketQueries queries, TicketAccess access, Intake intake, TicketFormOptions choices) {
        this.queries = queries;
        this.access = access;
        this.intake = intake;
        this.choices = choices;
    }

    @GetMapping
    String show(Caller caller, Form form, Model model) {
        if (!form.value("follows").isBlank()) {
            TicketFormOptions.suggestFollowUp(
                    form, queries.thread(caller, form.value("follows")).ticket());
        }
        model.addAttribute("offered", choices.forForm(form, caller::reaches));
        return "ticket/create";
    }

    @PostMapping
    String submit(Caller caller, Form form, Model model) {
        return form.attempt(
                () -> {
                    Ticket ticket =
                            intake.submit(caller, choices.ticketIn(form), form.files(Uploads.FIELD), form.key());
                    // Staff may submit a ticket to a project that is closed to them, and then cannot open it.
                    return form.done(
                            access.worksOn(caller, ticket)
                                            || caller.id()
                                                    .equals(ticket.customer().id())
                                    ? ticket.path()
                                    : "/tickets",
                            ticket.number() + " is submitted.");
                },
                () -> show(caller, form, model));
    }
}
