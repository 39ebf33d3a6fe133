package dev.loopdesk.identity.web;

import static java.util.Objects.requireNonNull;

import dev.loopdesk.identity.Passkeys;
import dev.loopdesk.identity.SecondFactors;
import dev.loopdesk.identity.SignIn;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.web.Form;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import java.util.function.Function;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** The two pages that a half-finished sign-in may see: giving a second factor, and adding one. */
@Controller
@RequestMapping("/login")
class SecondFactorPages {

    private static final int FEW_CODES = 3;

    private final SecondFactors factors;
    private final Passkeys passkeys;
    private final BrowserSessions sessions;

    SecondFactorPages(SecondFactors factors, Passkeys passkeys, BrowserSessions sessions) {
        this.factors = factors;
        this.passkeys = passkeys;
        this.sessions = sessions;
    }

    @GetMapping("/verify")
    String verifyForm(Form form, Model model, HttpServletRequest request) {
        return asCaller(sessions.callerAt(SignIn.Stage.SECOND_FACTOR, request), form, caller -> {
            model.addAttribute("standing", factors.of(caller));
            model.addAttribute("prompt", passkeys.promptFor(caller));
            return "identity/verify";
        });
    }

    @PostMapping("/verify")
    String verify(Form form, Model model, HttpServletRequest request) {
        return asCaller(
                sessions.callerAt(SignIn.Stage.SECOND_FACTOR, request),
                form,
                caller -> form.attempt(
                        () -> {
                            SignIn.Begun begun = form.value("passkey").isEmpty()
                                    ? factors.verify(caller, form.as(SecondFactors.Code.class))
                                    : passkeys.verify(caller, form.value("passkey"));
                            String next = sessions.begin(request, begun, BrowserSessions.nextOf(request));
                            int left = factors.of(caller).recoveryCodesLeft();
                            return left < FEW_CODES
                                    ? form.warn(
                                            next,
                                            "Recovery codes left: %s. Make new ones on your account's page."
                                                    .formatted(left))
                                    : "redirect:" + next;
                        },
                        () -> verifyForm(form, model, request)));
    }

    @GetMapping("/enrol")
    String enrolForm(Form form, Model model, HttpServletRequest request) {
        return asCaller(enrolling(request), form, caller -> {
            model.addAttribute("person", caller);
            model.addAttribute("setup", factors.proposeTotp(caller));
            model.addAttribute("prompt", passkeys.promptFor(caller));
            model.addAttribute("next", nextOf(form, request));
            return "identity/enrol";
        });
    }

    /** Renders the page directly, since a redirect would have to store the recovery codes in the session. */
    @PostMapping("/enrol")
    String enrol(Form form, Model model, HttpServletRequest request) {
        return asCaller(
                enrolling(request),
                form,
                caller -> form.attempt(
                        () -> {
                            SecondFactors.Recovery recovery =
                                    form.value("passkey").isEmpty()
                                            ? factors.confirmTotp(caller, form.as(SecondFactors.Code.class))
                                            : passkeys.add(caller, form.value("name"), form.value("passkey"));
                            String next = sessions.begin(
                                    request,
                                    new SignIn.Begun(requireNonNull(caller.signInId()), SignIn.Stage.COMPLETE, false),
                                    nextOf(form, request));
                            model.addAttribute("codes", recovery.recoveryCodes());
                            model.addAttribute("next", next);
                            return recovery.recoveryCodes().isEmpty()
                                    ? form.done(next, "The second factor is added.")
                                    : "identity/recoveryCodes";
                        },
                        () -> enrolForm(form, model, request)));
    }

    private Optional<Caller> enrolling(HttpServletRequest request) {
        return Caller.current()
                .or(() -> sessions.callerAt(SignIn.Stage.ENROLMENT, request))
                .filter(Caller::isInPerson);
    }

    private static String nextOf(Form form, HttpServletRequest request) {
        return form.value("next").isEmpty()
                ? BrowserSessions.nextOf(request)
                : BrowserSessions.ownPath(form.value("next"));
    }

    private static String asCaller(Optional<Caller> caller, Form form, Function<Caller, String> page) {
        return caller.map(page)
                .orElseGet(() -> form.warn("/login", "A sign-in must be finished within 5 minutes. Start again."));
    }
}
