package dev.loopdesk.notification.web;

import dev.loopdesk.notification.webhook.Subscription;
import dev.loopdesk.notification.webhook.Subscriptions;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.paging.Paging;
import dev.loopdesk.platform.web.Form;
import dev.loopdesk.ticket.TicketEvent;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

@Controller
@RequestMapping(WebhookPages.PAGE)
class WebhookPages {

    static final String PAGE = "/admin/webhooks";

    private final Subscriptions subscriptions;

    WebhookPages(Subscriptions subscriptions) {
        this.subscriptions = subscriptions;
    }

    @GetMapping({"", "/{id}"})
    String show(
            Caller caller, @PathVariable(required = false) @Nullable String id, Paging paging, Form form, Model model) {
        if (id == null) {
            model.addAttribute("webhooks", subscriptions.list(caller));
            form.prefill("events[]", TicketEvent.Type.ALL);
        } else {
            Subscription.View chosen = subscriptions.show(caller, id);
            form.suggestAll(chosen);
            form.suggest("events[]", String.join("\n", chosen.events()));
            model.addAttribute("chosen", chosen);
            model.addAttribute("deliveries", subscriptions.deliveries(caller, id, paging));
        }
        return "admin/webhooks";
    }

    @PostMapping({"", "/{id}"})
    String save(
            Caller caller, @PathVariable(required = false) @Nullable String id, Paging paging, Form form, Model model) {
        return form.attempt(
                () -> {
                    var input = form.as(Subscriptions.Input.class);
                    if (id == null) {
                        Subscription.View made = subscriptions.add(caller, input);
                        form.clear();
                        return showWithSecret(caller, made, paging, form, model);
                    }
                    return form.done(
                            PAGE + "/" + subscriptions.change(caller, id, input).id(), "Saved.");
                },
                () -> show(caller, id, paging, form, model));
    }

    @PostMapping("/{id}/rotate")
    String rotate(Caller caller, @PathVariable String id, Paging paging, Form form, Model model) {
        return showWithSecret(caller, subscriptions.rotate(caller, id), paging, form, model);
    }

    @PostMapping("/{id}/sample")
    String sendSample(Caller caller, @PathVariable String id, Form form) {
        return form.done(
                "/admin/deliveries/"
                        + subscriptions
                                .sendSample(caller, id, form.as(Subscriptions.Sample.class))
                                .id(),
                "Queued. Reload to see the answer.");
    }

    @PostMapping("/{id}/delete")
    String delete(Caller caller, @PathVariable String id, Form form) {
        subscriptions.delete(caller, id);
        return form.done(PAGE, "Webhook deleted.");
    }

    /** Renders the page directly, since a redirect would have to store the secret in the session. */
    private String showWithSecret(Caller caller, Subscription.View made, Paging paging, Form form, Model model) {
        return show(caller, made.id(), paging, form, model.addAttribute("secret", made.secret()));
    }
}
