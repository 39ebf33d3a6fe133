package dev.loopdesk.identity.web;

import dev.loopdesk.identity.AccountLink;
import dev.loopdesk.identity.Client;
import dev.loopdesk.identity.FirstAdmin;
import dev.loopdesk.identity.LinkRequests;
import dev.loopdesk.identity.NewAccounts;
import dev.loopdesk.identity.Passkeys;
import dev.loopdesk.identity.PasswordSignIn;
import dev.loopdesk.identity.SignIn;
import dev.loopdesk.identity.SignInPolicies;
import dev.loopdesk.identity.SingleSignOn;
import dev.loopdesk.platform.web.Form;
import jakarta.servlet.http.HttpServletRequest;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;

@Controller
class SignInPages {

    private final PasswordSignIn passwordSignIn;
    private final Passkeys passkeys;
    private final LinkRequests links;
    private final SignInPolicies policies;
    private final SingleSignOn singleSignOn;
    private final FirstAdmin firstAdmin;
    private final BrowserSessions sessions;

    SignInPages(
            PasswordSignIn passwordSignIn,
            Passkeys passkeys,
            LinkRequests links,
            SignInPolicies policies,
            SingleSignOn singleSignOn,
            FirstAdmin firstAdmin,
            BrowserSessions sessions) {
        this.passwordSignIn = passwordSignIn;
        this.passkeys = passkeys;
        this.links = links;
        this.policies = policies;
        this.singleSignOn = singleSignOn;
        this.firstAdmin = firstAdmin;
        this.sessions = sessions;
    }

    @GetMapping("/login")
    String signInForm(Form form, Model model) {
        model.addAttribute("awaitsSetup", firstAdmin.isAwaited());
        model.addAttribute("offers", singleSignOn.offers());
        model.addAttribute(
                "foldsPassword",
                singleSignOn.replacesLocalSignIn() && form.value("email").isEmpty());
        model.addAttribute("offersLink", links.isOffered(AccountLink.Purpose.SIGN_IN));
        model.addAttribute("offersRegistration", links.isOffered(AccountLink.Purpose.REGISTRATION));
        model.addAttribute("prompt", policies.current().mfaEnabled() ? passkeys.promptForAnyone() : null);
        return "identity/login";
    }

    @PostMapping("/login")
    String signIn(Form form, Model model, HttpServletRequest request) {
        return form.attempt(
                () -> {
                    SignIn.Begun begun = form.value("passkey").isEmpty()
                            ? passwordSignIn.withPassword(form.as(PasswordSignIn.Credentials.class), Client.of(request))
                            : passkeys.signIn(form.value("passkey"), Client.of(request));
                    return "redirect:" + sessions.begin(request, begun, form.value("next"));
                },
                () -> signInForm(form, model));
    }

    @PostMapping("/logout")
    String signOut(Form form, HttpServletRequest request) {
        sessions.end(request);
        return form.done("/login", "You are signed out.");
    }

    @GetMapping("/setup/{token}")
    String setupForm(@PathVariable String token, Form form) {
        firstAdmin.requireValid(token);
        return "identity/setup";
    }

    @PostMapping("/setup/{token}")
    String setUp(@PathVariable String token, Form form, HttpServletRequest request) {
        return form.attempt(
                () -> {
                    firstAdmin.create(token, form.as(NewAccounts.NewAccount.class));
                    SignIn.Begun begun =
                            passwordSignIn.withPassword(form.as(PasswordSignIn.Credentials.class), Client.of(request));
                    return form.done(sessions.begin(request, begun, "/admin"), "Welcome to Loopdesk.");
                },
                () -> setupForm(token, form));
    }
}
