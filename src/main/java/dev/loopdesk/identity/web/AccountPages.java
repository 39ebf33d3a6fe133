package dev.loopdesk.identity.web;

import dev.loopdesk.identity.AccountAdmin;
import dev.loopdesk.identity.AccountLink;
import dev.loopdesk.identity.ActiveSignIns;
import dev.loopdesk.identity.Client;
import dev.loopdesk.identity.LinkRequests;
import dev.loopdesk.identity.LinkedIdentities;
import dev.loopdesk.identity.Passkeys;
import dev.loopdesk.identity.PasswordSignIn;
import dev.loopdesk.identity.People;
import dev.loopdesk.identity.Person;
import dev.loopdesk.identity.SecondFactors;
import dev.loopdesk.identity.SignInPolicies;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.web.Form;
import jakarta.servlet.http.HttpServletRequest;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

@Controller
@RequestMapping(AccountPages.PAGE)
class AccountPages {

    static final String PAGE = "/account";
    private static final String SECURITY = PAGE + "/security";

    private final AccountAdmin accounts;
    private final People people;
    private final PasswordSignIn passwordSignIn;
    private final LinkRequests links;
    private final ActiveSignIns signIns;
    private final SecondFactors factors;
    private final Passkeys passkeys;
    private final SignInPolicies policies;
    private final LinkedIdentities identities;

    AccountPages(
            AccountAdmin accounts,
            People people,
            PasswordSignIn passwordSignIn,
            LinkRequests links,
            ActiveSignIns signIns,
            SecondFactors factors,
            Passkeys passkeys,
            SignInPolicies policies,
            LinkedIdentities identities) {
        this.accounts = accounts;
        this.people = people;
        this.passwordSignIn = passwordSignIn;
        this.links = links;
        this.signIns = signIns;
        this.factors = factors;
        this.passkeys = passkeys;
        this.policies = policies;
        this.identities = identities;
    }

    @GetMapping
    String profile(Caller caller, Form form, Model model) {
        form.suggest("name", caller.name());
        form.suggest("phone", people.withId(caller.id()).map(Person::phone).orElse(null));
        model.addAttribute("person", people.withId(caller.id()).orElseThrow());
        model.addAttribute("hasPassword", passwordSignIn.hasPassword(caller));
        return "identity/account";
    }

    @PostMapping
    String changePassword(Caller caller, Form form, Model model, HttpServletRequest request) {
        return form.attempt(
                () -> {
                    passwordSignIn.changePassword(
                            caller, form.as(PasswordSignIn.PasswordChange.class), Client.of(request));
                    return form.done(PAGE, "Password changed. You are signed out everywhere else.");
                },
                () -> profile(caller, form, model));
    }

    @PostMapping("/name")
    String rename(Caller caller, Form form, Model model) {
        return form.attempt(
                () -> form.done(
                        PAGE,
                        "Saved, %s."
                                .formatted(accounts.changeOwn(caller, form.value("name"), form.value("phone"))
                                        .name())),
                () -> profile(caller, form, model));
    }

    @PostMapping("/{link:verification|first-password}")
    String mailLink(Caller caller, @PathVariable String link, Form form, HttpServletRequest request) {
        links.request(
                link.equals("verification") ? AccountLink.Purpose.VERIFICATION : AccountLink.Purpose.PASSWORD_RESET,
                new LinkRequests.Input(caller.email()),
                Client.of(request));
        return form.done(PAGE, "A link is on its way to %s.".formatted(caller.email()));
    }

    @GetMapping("/security")
    String security(Caller caller, Form form, Model model) {
        model.addAttribute("mfaEnabled", policies.current().mfaEnabled());
        model.addAttribute("standing", factors.of(caller));
        model.addAttribute("passkeys", passkeys.list(caller));
        model.addAttribute("signIns", signIns.list(caller, caller.id()));
        model.addAttribute("identities", identities.list(caller, caller.id()));
        return "identity/security";
    }

    @PostMapping("/security/{action:remove-totp|remove-passkey|end-sign-in|end-sign-ins}")
    String change(Caller caller, @PathVariable String action, Form form, Model model) {
        return form.attempt(
                () -> {
                    switch (action) {
                        case "remove-totp" -> factors.removeTotp(caller, form.as(SecondFactors.Code.class));
                        case "remove-passkey" -> passkeys.remove(caller, form.value("id"));
                        case "end-sign-in" -> signIns.endOwn(caller, form.value("id"));
                        default -> signIns.endAll(caller, caller.id());
                    }
                    return form.done(
                            SECURITY,
                            action.startsWith("remove") ? "The second factor is removed." : "Signed out there.");
                },
                () -> security(caller, form, model));
    }

    @PostMapping("/security/recovery-codes")
    String renewRecoveryCodes(Caller caller, Form form, Model model) {
        return form.attempt(
                () -> {
                    model.addAttribute(
                            "codes", factors.renewRecoveryCodes(caller).recoveryCodes());
                    model.addAttribute("next", SECURITY);
                    return "identity/recoveryCodes";
                },
                () -> security(caller, form, model));
    }
}
