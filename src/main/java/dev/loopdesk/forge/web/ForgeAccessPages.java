package dev.loopdesk.forge.web;

import dev.loopdesk.forge.access.GitHubAppSetup;
import dev.loopdesk.forge.access.Installation;
import dev.loopdesk.forge.access.Installations;
import dev.loopdesk.forge.access.OAuthApps;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.Tokens;
import dev.loopdesk.platform.web.Form;
import jakarta.servlet.http.HttpSession;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;

/** The pages for an organization's access to forges: the GitHub App and OAuth applications. */
@Controller
class ForgeAccessPages {

    private static final String PAGE = GitHubAppSetup.PAGE;
    private static final String MANIFEST = "manifest";

    private final GitHubAppSetup app;
    private final Installations installations;
    private final OAuthApps oauth;
    private final OAuthStates states;
    private final Site site;

    ForgeAccessPages(GitHubAppSetup app, Installations installations, OAuthApps oauth, OAuthStates states, Site site) {
        this.app = app;
        this.installations = installations;
        this.oauth = oauth;
        this.states = states;
        this.site = site;
    }

    @GetMapping(PAGE)
    String show(Caller caller, Form form, Model model) {
        model.addAttribute("app", app.show(caller).orElse(null));
        model.addAttribute("oauthApps", oauth.list(caller));
        model.addAttribute("callbackUrl", site.url(OAuthApps.CALLBACK));
        return "admin/forges";
    }

    @PostMapping(PAGE + "/github-app")
    String handOver(Caller caller, Form form, Model model, HttpSession session) {
        return form.attempt(
                () -> {
                    String state = Tokens.random();
                    GitHubAppSetup.Handover handover = app.handover(
                            caller,
                            form.value("app.base_url"),
                            form.value("app.organization"),
                            form.has("app.signs_in", "true"),
                            state);
                    states.begin(session, MANIFEST, state, "", handover.baseUrl(), "");
                    model.addAttribute("handover", handover);
                    return "admin/githubHandover";
                },
                () -> show(caller, form, model));
    }

    @GetMapping(GitHubAppSetup.CREATED)
    String created(Caller caller, Form form, HttpSession session) {
        app.finish(caller, states.finish(session, MANIFEST, form.value("state")).subject(), form.value("code"));
        return form.done(PAGE, "The GitHub App is made. Install it next.");
    }

    /** GitHub sends the admin here after an installation. It only makes our list match GitHub's. */
    @RequestMapping(
            path = GitHubAppSetup.INSTALLED,
            method = {RequestMethod.GET, RequestMethod.POST})
    String installed(Caller caller, Form form) {
        installations.refresh(caller);
        return form.done(PAGE, "The list of installations is up to date.");
    }

    @PostMapping(PAGE + "/github-app/installations/{id}")
    String decide(Caller caller, @PathVariable long id, Form form) {
        Installation.View decided = installations.decide(caller, id, form.has("allowed", "true"));
        return form.done(
                PAGE,
                "%s is %s.".formatted(decided.account(), decided.standing().key()));
    }

    @PostMapping(PAGE + "/github-app/rotate")
    String rotate(Caller caller, Form form) {
        app.rotateSecret(caller);
        return form.done(PAGE, "The App's webhook has its new secret.");
    }

    @PostMapping(PAGE + "/github-app/forget")
    String forget(Caller caller, Form form) {
        app.forget(caller);
        return form.done(PAGE, "The App is forgotten here. Delete it on GitHub too.");
    }

    @PostMapping(PAGE + "/oauth-apps")
    String addOAuthApp(Caller caller, Form form, Model model) {
        return form.attempt(
                () -> form.done(
                        PAGE,
                        "Projects can now connect to %s with OAuth."
                                .formatted(oauth.add(caller, form.as(OAuthApps.Input.class))
                                        .baseUrl())),
                () -> show(caller, form, model));
    }

    @PostMapping(PAGE + "/oauth-apps/{id}/remove")
    String removeOAuthApp(Caller caller, @PathVariable String id, Form form) {
        oauth.remove(caller, id);
        return form.done(PAGE, "OAuth application removed.");
    }
}
