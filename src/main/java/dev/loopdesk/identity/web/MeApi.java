package dev.loopdesk.identity.web;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.loopdesk.identity.AccountAdmin;
import dev.loopdesk.identity.AccountLink;
import dev.loopdesk.identity.ActiveSignIns;
import dev.loopdesk.identity.Client;
import dev.loopdesk.identity.LinkRequests;
import dev.loopdesk.identity.Passkey;
import dev.loopdesk.identity.Passkeys;
import dev.loopdesk.identity.PasswordSignIn;
import dev.loopdesk.identity.People;
import dev.loopdesk.identity.Permissions;
import dev.loopdesk.identity.Person;
import dev.loopdesk.identity.SecondFactors;
import dev.loopdesk.identity.SignIn;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
@Tag(name = "Own account", description = "An API key can only read the account and change its name and phone number.")
class MeApi {

    record Me(
            @JsonUnwrapped Person user,

            @Schema(description = "As resource:action:scope")
            List<String> permissions) {}

    @Schema(name = "OwnName")
    record Name(
            @Nullable String name,

            @Schema(description = "Empty removes it") @Nullable
            String phone) {}

    @Schema(name = "NewPasskey")
    record NewPasskey(
            @Nullable String name,

            @Schema(description = "The JSON of a browser's PublicKeyCredential")
            String passkey) {}

    private final People people;
    private final AccountAdmin accounts;
    private final PasswordSignIn passwordSignIn;
    private final LinkRequests links;
    private final ActiveSignIns signIns;
    private final SecondFactors factors;
    private final Passkeys passkeys;

    MeApi(
            People people,
            AccountAdmin accounts,
            PasswordSignIn passwordSignIn,
            LinkRequests links,
            ActiveSignIns signIns,
            SecondFactors factors,
            Passkeys passkeys) {
        this.people = people;
        this.accounts = accounts;
        this.passwordSignIn = passwordSignIn;
        this.links = links;
        this.signIns = signIns;
        this.factors = factors;
        this.passkeys = passkeys;
    }

    @GetMapping("/me")
    @Operation(summary = "Read the caller's account and permissions")
    Me getMe(Caller caller) {
        return new Me(people.withId(caller.id()).orElseThrow(), Permissions.of(caller, Caller.currentMayWrite()));
    }

    @PatchMapping("/me")
    @Operation(summary = "Change the caller's name or phone number")
    Person changeMe(Caller caller, @RequestBody Name input) {
        return accounts.changeOwn(caller, requireNonNullElse(input.name(), caller.name()), input.phone());
    }

    @PatchMapping("/me/password")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Change the caller's password", description = "Ends the caller's other sign-ins.")
    void changePassword(Caller caller, @RequestBody PasswordSignIn.PasswordChange change, HttpServletRequest request) {
        passwordSignIn.changePassword(caller, change, Client.of(request));
    }

    @PostMapping("/me/verification")
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(summary = "Have a link mailed that verifies the caller's address")
    void requestVerification(Caller caller, HttpServletRequest request) {
        links.request(AccountLink.Purpose.VERIFICATION, new LinkRequests.Input(caller.email()), Client.of(request));
    }

    @PostMapping("/auth/logout")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "End this sign-in")
    void logout(Caller caller) {
        signIns.end(requireNonNull(caller.signInId()));
    }

    @GetMapping("/me/sign-ins")
    @Operation(summary = "List the caller's sign-ins")
    Paged<SignIn.View> listSignIns(Caller caller, Paging paging) {
        return Paged.slice(signIns.list(caller, caller.id()), paging);
    }

    @DeleteMapping("/me/sign-ins")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "End the caller's other sign-ins")
    void endOtherSignIns(Caller caller) {
        signIns.endAll(caller, caller.id());
    }

    @DeleteMapping("/me/sign-ins/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "End one of the caller's sign-ins")
    void endSignIn(Caller caller, @PathVariable String id) {
        signIns.endOwn(caller, id);
    }

    @GetMapping("/me/mfa")
    @Operation(summary = "Read which second factors the caller has")
    SecondFactors.Standing getSecondFactors(Caller caller) {
        return factors.of(caller);
    }

    @PostMapping("/me/mfa/enroll")
    @Operation(summary = "Get a secret for an authenticator app")
    SecondFactors.Setup enrollTotp(Caller caller) {
        return factors.proposeTotp(caller);
    }

    @PostMapping("/me/mfa/confirm")
    @Operation(summary = "Confirm the authenticator app with a code")
    SecondFactors.Recovery confirmTotp(Caller caller, @RequestBody SecondFactors.Code code) {
        return factors.confirmTotp(caller, code);
    }

    @DeleteMapping("/me/mfa")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Remove the authenticator app")
    void removeTotp(Caller caller, @RequestBody SecondFactors.Code code) {
        factors.removeTotp(caller, code);
    }

    @PostMapping("/me/mfa/recovery-codes")
    @Operation(summary = "Replace the recovery codes")
    SecondFactors.Recovery renewRecoveryCodes(Caller caller) {
        return factors.renewRecoveryCodes(caller);
    }

    @GetMapping("/me/passkeys")
    @Operation(summary = "List the caller's passkeys")
    Paged<Passkey.View> listPasskeys(Caller caller, Paging paging) {
        return Paged.slice(passkeys.list(caller), paging);
    }

    @PostMapping("/me/passkeys/challenge")
    @Operation(summary = "Get the challenge for a new passkey")
    Passkeys.Prompt getPasskeyChallenge(Caller caller) {
        return passkeys.promptFor(caller);
    }

    @PostMapping("/me/passkeys")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Add a passkey")
    SecondFactors.Recovery addPasskey(Caller caller, @RequestBody NewPasskey input) {
        return passkeys.add(caller, requireNonNullElse(input.name(), ""), input.passkey());
    }

    @DeleteMapping("/me/passkeys/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Remove a passkey")
    void removePasskey(Caller caller, @PathVariable String id) {
        passkeys.remove(caller, id);
    }
}
