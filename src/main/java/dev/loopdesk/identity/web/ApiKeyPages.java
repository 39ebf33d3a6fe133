package dev.loopdesk.identity.web;

import dev.loopdesk.identity.keys.ApiKeys;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.LocalizedInput;
import dev.loopdesk.platform.web.Form;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

@Controller
@RequestMapping("/account/api-keys")
class ApiKeyPages {

    private final ApiKeys keys;

    ApiKeyPages(ApiKeys keys) {
        this.keys = keys;
    }

    @GetMapping
    String list(Caller caller, Form form, Model model) {
        model.addAttribute("keys", keys.list(caller));
        return "identity/keys";
    }

    /** Renders the page directly, since a redirect would have to store the new key in the session. */
    @PostMapping
    String add(Caller caller, Form form, Model model) {
        return form.attempt(
                () -> {
                    model.addAttribute("made", keys.add(caller, inputIn(form)));
                    form.clear();
                    return list(caller, form, model);
                },
                () -> list(caller, form, model));
    }

    @PostMapping("/{id}/delete")
    String revoke(Caller caller, @PathVariable String id, Form form) {
        keys.revoke(caller, id);
        return form.done("/account/api-keys", "Key revoked.");
    }

    static ApiKeys.Input inputIn(Form form) {
        if (!form.value("expires_at").isBlank()) {
            form.put(
                    "expires_at",
                    LocalizedInput.date("expires_at", form.value("expires_at")).toString());
        }
        return form.as(ApiKeys.Input.class);
    }
}
