package dev.loopdesk.federation.web;

import dev.loopdesk.federation.IdentityAdmin;
import dev.loopdesk.identity.LinkedIdentities;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.web.Form;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;

/** The buttons beside the identities on a user's page and on one's own. */
@Controller
class IdentityPages {

    private static final String DECISION = "/identities/{identityId}/{action:confirm|delete}";
    private static final String OWN = "/account/security";

    private final IdentityAdmin identities;

    IdentityPages(IdentityAdmin identities) {
        this.identities = identities;
    }

    @PostMapping("/admin/users/{id}" + DECISION)
    String decideForUser(
            Caller caller,
            @PathVariable String id,
            @PathVariable String identityId,
            @PathVariable String action,
            Form form) {
        return form.done("/admin/users/" + id, decide(caller, id, identityId, action));
    }

    @PostMapping(OWN + DECISION)
    String decideOwn(Caller caller, @PathVariable String identityId, @PathVariable String action, Form form) {
        return form.done(OWN, decide(caller, caller.id(), identityId, action));
    }

    private String decide(Caller caller, String accountId, String identityId, String action) {
        LinkedIdentities.View identity = identities.show(caller, accountId, identityId);
        if (action.equals("confirm")) {
            identities.confirm(caller, accountId, identity);
            return "The identity opens the account from its next sign-in on.";
        }
        identities.unlink(caller, accountId, identity);
        return "The identity does not open the account.";
    }
}
