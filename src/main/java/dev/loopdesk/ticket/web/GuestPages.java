package dev.loopdesk.ticket.web;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.web.Form;
import dev.loopdesk.ticket.GuestPortal;
import dev.loopdesk.ticket.Rating;
import dev.loopdesk.ticket.TicketQueries;
import dev.loopdesk.ticket.TicketView;
import dev.loopdesk.ticket.Uploads;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;

@Controller
class GuestPages {

    private final GuestPortal portal;
    private final TicketQueries queries;
    private final TicketFormOptions choices;

    GuestPages(GuestPortal portal, TicketQueries queries, TicketFormOptions choices) {
        this.portal = portal;
        this.queries = queries;
        this.choices = choices;
    }

    @GetMapping("/")
    String home(@Nullable Caller caller) {
        return caller == null && portal.isOpen() ? "redirect:/submit" : "redirect:/tickets";
    }

    @GetMapping("/submit")
    String submitForm(Form form, Model model) {
        if (!portal.isOpen()) {
            return "redirect:/tickets/new";
        }
        model.addAttribute("offered", choices.forForm(form, project -> true));
        return "guest/submit";
    }

    @PostMapping("/submit")
    String submit(Form form, Model model) {
        if (!portal.isOpen()) {
            throw GuestPortal.closed();
        }
        return form.attempt(
                () -> receipt(
                        portal.submit(
                                choices.ticketIn(form), form.files(Uploads.FIELD), form.key(), form.clientAddress()),
                        model),
                () -> submitForm(form, model));
    }

    @GetMapping("/submit/link")
    String linkForm(Form form) {
        return "guest/link";
    }

    @PostMapping("/submit/link")
    String requestLink(Form form) {
        return form.attempt(
                () -> {
                    portal.requestLink(form.as(GuestPortal.LinkRequest.class), form.clientAddress());
                    return form.done(
                            "/submit/link", "If the number and the address belong together, a new link is on its way.");
                },
                () -> linkForm(form));
    }

    @GetMapping("/t/{token}")
    String ticket(@PathVariable String token, Form form, Model model) {
        // An expired link leads to the form for a new one, with any reply that was typed still in sight.
        return form.attempt(
                () -> {
                    model.addAttribute("thread", queries.guestThread(portal.ticketFor(token)));
                    model.addAttribute("replyPath", "/t/" + token);
                    model.addAttribute("ratePath", "/t/" + token + "/rate");
                    model.addAttribute("followUpPath", "/t/" + token + "/follow-up");
                    return "ticket/customer";
                },
                () -> linkForm(form));
    }

    @PostMapping("/t/{token}")
    String reply(@PathVariable String token, Form form, Model model) {
        return form.attempt(
                () -> {
                    portal.reply(token, form.value("body"), form.files(Uploads.FIELD), form.key());
                    return form.done("/t/" + token, "Your reply is sent.");
                },
                () -> ticket(token, form, model));
    }

    @PostMapping("/t/{token}/rate")
    String rate(@PathVariable String token, Form form, Model model) {
        return form.attempt(
                () -> {
                    portal.rate(token, form.as(Rating.class));
                    return form.done("/t/" + token, "Thank you for your rating.");
                },
                () -> ticket(token, form, model));
    }

    @GetMapping("/t/{token}/follow-up")
    String followUpForm(@PathVariable String token, Form form, Model model) {
        return form.attempt(
                () -> {
                    TicketView earlier =
                            queries.guestThread(portal.ticketFor(token)).ticket();
                    TicketFormOptions.suggestFollowUp(form, earlier);
                    model.addAttribute("follows", earlier.number());
                    model.addAttribute("offered", choices.forForm(form, project -> true));
                    return "guest/submit";
                },
                () -> linkForm(form));
    }

    @PostMapping("/t/{token}/follow-up")
    String followUp(@PathVariable String token, Form form, Model model) {
        return form.attempt(
                () -> receipt(
                        portal.followUp(
                                token,
                                choices.ticketIn(form),
                                form.files(Uploads.FIELD),
                                form.key(),
                                form.clientAddress()),
                        model),
                () -> followUpForm(token, form, model));
    }

    /** No redirect is needed: reloading sends the same form again, which finds the same ticket. */
    private static String receipt(GuestPortal.Receipt receipt, Model model) {
        model.addAttribute("receipt", receipt);
        return "guest/receipt";
    }
}
