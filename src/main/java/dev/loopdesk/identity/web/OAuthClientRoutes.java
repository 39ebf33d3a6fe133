package dev.loopdesk.identity.web;

import dev.loopdesk.identity.keys.ApiKeys;
import dev.loopdesk.identity.keys.OAuthClients;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import dev.loopdesk.platform.web.Form;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.annotation.ResponseStatus;

@Controller
@Tag(name = "API keys")
class OAuthClientRoutes {

    private static final String PAGE = "/admin/oauth-clients";
    private static final String API = "/api/v1" + PAGE;

    private final OAuthClients clients;
    private final ApiKeys keys;
    private final Site site;

    OAuthClientRoutes(OAuthClients clients, ApiKeys keys, Site site) {
        this.clients = clients;
        this.keys = keys;
        this.site = site;
    }

    @GetMapping(API)
    @ResponseBody
    @Operation(summary = "List the keys of all accounts, each of which is an OAuth 2 client")
    Paged<OAuthClients.View> listOauthClients(Caller caller, Paging paging) {
        return clients.list(caller, paging);
    }

    @DeleteMapping(API + "/{id}")
    @ResponseBody
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Revoke anyone's key")
    void revokeOauthClient(Caller caller, @PathVariable String id) {
        clients.revoke(caller, id);
    }

    @GetMapping(PAGE)
    String list(Caller caller, Paging paging, Form form, Model model) {
        model.addAttribute("clients", clients.list(caller, paging));
        model.addAttribute("tokenUrl", site.url("/api/v1/auth/token"));
        return "admin/oauthClients";
    }

    /** Renders the page directly, since a redirect would have to store the secret in the session. */
    @PostMapping(PAGE)
    String add(Caller caller, Paging paging, Form form, Model model) {
        return form.attempt(
                () -> {
                    model.addAttribute("made", keys.add(caller, ApiKeyPages.inputIn(form)));
                    form.clear();
                    return list(caller, paging, form, model);
                },
                () -> list(caller, paging, form, model));
    }

    @PostMapping(PAGE + "/{id}/delete")
    String revoke(Caller caller, @PathVariable String id, Form form) {
        return form.done(PAGE, clients.revoke(caller, id).key().name() + " is revoked.");
    }
}
