package dev.loopdesk.notification.web;

import dev.loopdesk.notification.DeliveryFeedback;
import dev.loopdesk.notification.UnsubscribeLinks;
import dev.loopdesk.notification.channel.Twilio;
import dev.loopdesk.platform.web.Form;
import java.util.Map;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;

/** Where mail programs and providers call back, without an account. */
@Controller
class FeedbackRoutes {

    private final UnsubscribeLinks unsubscribeLinks;
    private final DeliveryFeedback feedback;

    FeedbackRoutes(UnsubscribeLinks unsubscribeLinks, DeliveryFeedback feedback) {
        this.unsubscribeLinks = unsubscribeLinks;
        this.feedback = feedback;
    }

    /** Mail scanners fetch every link, so a GET only shows the confirmation form. */
    @GetMapping("/unsubscribe/{token}")
    String ask(@PathVariable String token, Model model) {
        model.addAttribute("subscription", unsubscribeLinks.look(token));
        return "notification/unsubscribe";
    }

    /** Also RFC 8058's one click, which must not be answered with a redirect. */
    @PostMapping("/unsubscribe/{token}")
    String unsubscribe(@PathVariable String token, Form form, Model model) {
        unsubscribeLinks.set(token, form.has("undo", "true"));
        return ask(token, model);
    }

    @PostMapping(Twilio.CALLBACK + "{deliveryId}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void reportFromTwilio(
            @PathVariable String deliveryId,
            @RequestParam Map<String, String> fields,
            @RequestHeader(name = "X-Twilio-Signature", defaultValue = "") String signature) {
        feedback.reportedByTwilio(deliveryId, fields, signature);
    }
}
