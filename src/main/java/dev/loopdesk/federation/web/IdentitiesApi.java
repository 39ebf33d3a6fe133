package dev.loopdesk.federation.web;

import dev.loopdesk.federation.IdentityAdmin;
import dev.loopdesk.identity.LinkedIdentities;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
@Tag(
        name = "Identities",
        description = "Who, at an identity provider, may open an account. One's own are not changed with a key.")
class IdentitiesApi {

    private static final String USERS = "/admin/users/{id}/identities";
    private static final String OWN = "/me/identities";
    private static final String UNLINKING =
            "Ends the account's sign-ins through providers. The identity then needs a confirmation to open it again.";

    private final IdentityAdmin identities;

    IdentitiesApi(IdentityAdmin identities) {
        this.identities = identities;
    }

    @GetMapping(USERS)
    @Operation(summary = "List a user's identities, with those that await confirmation")
    Paged<LinkedIdentities.View> listUserIdentities(Caller caller, @PathVariable String id, Paging paging) {
        return Paged.slice(identities.list(caller, id), paging);
    }

    @PostMapping(USERS + "/{identityId}/confirm")
    @Operation(summary = "Let an identity open a user's account")
    LinkedIdentities.View confirmUserIdentity(Caller caller, @PathVariable String id, @PathVariable String identityId) {
        identities.confirm(caller, id, identities.show(caller, id, identityId));
        return identities.show(caller, id, identityId);
    }

    @DeleteMapping(USERS + "/{identityId}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Unlink or turn down a user's identity", description = UNLINKING)
    void unlinkUserIdentity(Caller caller, @PathVariable String id, @PathVariable String identityId) {
        identities.unlink(caller, id, identities.show(caller, id, identityId));
    }

    @GetMapping(OWN)
    @Operation(summary = "List the caller's identities, with those that await confirmation")
    Paged<LinkedIdentities.View> listOwnIdentities(Caller caller, Paging paging) {
        return listUserIdentities(caller, caller.id(), paging);
    }

    @PostMapping(OWN + "/{identityId}/confirm")
    @Operation(
            summary = "Let an identity open the caller's account",
            description = "Needs a sign-in from the last 15 minutes.")
    LinkedIdentities.View confirmOwnIdentity(Caller caller, @PathVariable String identityId) {
        return confirmUserIdentity(caller, caller.id(), identityId);
    }

    @DeleteMapping(OWN + "/{identityId}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Unlink or turn down one of the caller's identities", description = UNLINKING)
    void unlinkOwnIdentity(Caller caller, @PathVariable String identityId) {
        unlinkUserIdentity(caller, caller.id(), identityId);
    }
}
