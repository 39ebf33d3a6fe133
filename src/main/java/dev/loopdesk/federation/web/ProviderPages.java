package dev.loopdesk.federation.web;

import dev.loopdesk.federation.Provider;
import dev.loopdesk.federation.ProviderAdmin;
import dev.loopdesk.federation.ProviderSignIn;
import dev.loopdesk.federation.TrialSignIns;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Charsets;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.web.Form;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.multipart.MultipartFile;

@Controller
@RequestMapping(ProviderPages.PAGE)
class ProviderPages {

    static final String PAGE = SignInAdminPages.PAGE + "/providers";

    private static final int MOST_MEGABYTES = 1;

    private final ProviderAdmin providers;
    private final ProviderSignIn signIn;
    private final TrialSignIns trials;
    private final TripCookie cookie;
    private final Site site;

    ProviderPages(ProviderAdmin providers, ProviderSignIn signIn, TrialSignIns trials, TripCookie cookie, Site site) {
        this.providers = providers;
        this.signIn = signIn;
        this.trials = trials;
        this.cookie = cookie;
        this.site = site;
    }

    @GetMapping({"/new", "/{id}"})
    String show(Caller caller, @PathVariable(required = false) @Nullable String id, Form form, Model model) {
        model.addAttribute("siteUrl", site.url(""));
        model.addAttribute("hasGitHubApp", providers.canUseGitHubApp());
        if (id != null) {
            Provider.View provider = providers.show(caller, id);
            form.suggestAll(provider);
            model.addAttribute("provider", provider);
            model.addAttribute("trial", trials.latest(caller, id).orElse(null));
        }
        return "admin/provider";
    }

    @PostMapping({"/new", "/{id}"})
    String save(Caller caller, @PathVariable(required = false) @Nullable String id, Form form, Model model) {
        return form.attempt(
                () -> {
                    form.files("metadata").forEach(file -> form.put("metadata", textOf(file)));
                    var input = form.as(ProviderAdmin.Input.class);
                    Provider.View saved =
                            id == null ? providers.add(caller, input) : providers.change(caller, id, input);
                    return form.done(
                            PAGE + "/" + saved.id(),
                            saved.enabled() ? "Saved." : "Saved. It is off: test it, and then switch it on.");
                },
                () -> show(caller, id, form, model));
    }

    @PostMapping("/{id}/test")
    ResponseEntity<Void> test(Caller caller, @PathVariable String id) {
        return cookie.sendAway(signIn.startTrial(caller, id));
    }

    @PostMapping("/{id}/delete")
    String delete(Caller caller, @PathVariable String id, Form form, Model model) {
        return form.attempt(
                () -> form.done(
                        SignInAdminPages.PAGE, providers.delete(caller, id).name() + " is deleted."),
                () -> show(caller, id, form, model));
    }

    private static String textOf(MultipartFile file) {
        if (file.isEmpty() || file.getSize() > MOST_MEGABYTES << 20) {
            throw Refused.invalid(
                    "metadata", "Choose one provider's metadata, of at most %d MB.".formatted(MOST_MEGABYTES));
        }
        try {
            return Charsets.decode(file.getBytes(), null);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
