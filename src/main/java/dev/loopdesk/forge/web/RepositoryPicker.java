package dev.loopdesk.forge.web;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.catalog.ProjectAdmin;
import dev.loopdesk.forge.access.GitHubAppSetup;
import dev.loopdesk.forge.access.OAuthApps;
import dev.loopdesk.forge.access.RepositoryChoices;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Tokens;
import dev.loopdesk.platform.web.Form;
import jakarta.servlet.http.HttpSession;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** Lets an admin pick a project's repository from a list, through the App, OAuth or a token. */
@Controller
class RepositoryPicker {

    private static final String OAUTH = "oauth";

    private final ProjectAdmin projects;
    private final RepositoryChoices choices;
    private final GitHubAppSetup app;
    private final OAuthApps oauth;
    private final OAuthStates states;

    RepositoryPicker(
            ProjectAdmin projects, RepositoryChoices choices, GitHubAppSetup app, OAuthApps oauth, OAuthStates states) {
        this.projects = projects;
        this.choices = choices;
        this.app = app;
        this.oauth = oauth;
        this.states = states;
    }

    record TokenForm(RepositoryChoices.TokenInput forge) {}

    @GetMapping("/admin/projects/{id}/connect")
    String ways(Caller caller, @PathVariable String id, Form form, Model model) {
        model.addAttribute("project", projects.show(caller, id));
        model.addAttribute("hasApp", app.show(caller).isPresent());
        model.addAttribute("oauthApps", oauth.list(caller));
        return "admin/connect";
    }

    @PostMapping("/admin/projects/{id}/connect")
    String withToken(Caller caller, @PathVariable String id, Form form, Model model) {
        return form.attempt(
                () -> {
                    var input = requireNonNullElse(
                            form.as(TokenForm.class).forge(), new RepositoryChoices.TokenInput(null, null, null));
                    return pick(caller, id, choices.keepToken(caller, input, "forge."), model);
                },
                () -> ways(caller, id, form, model));
    }

    @PostMapping("/admin/projects/{id}/connect/oauth/{appId}")
    String withOAuth(Caller caller, @PathVariable String id, @PathVariable String appId, HttpSession session) {
        String state = Tokens.random();
        String verifier = Tokens.random();
        String url = oauth.authorizationUrl(caller, appId, state, verifier);
        states.begin(
                session,
                OAUTH,
                state,
                verifier,
                appId,
                projects.show(caller, id).id());
        return "redirect:" + url;
    }

    @GetMapping(OAuthApps.CALLBACK)
    String backFromOAuth(Caller caller, Form form, HttpSession session) {
        Errands.Errand errand = states.finish(session, OAUTH, form.value("state"));
        String project = "/admin/projects/" + errand.projectId();
        if (form.value("code").isEmpty()) {
            return form.warn(project + "/connect", "The forge did not grant access.");
        }
        return "redirect:" + project + "/repositories?credential="
                + choices.keepGrant(caller, errand.subject(), form.value("code"), errand.verifier());
    }

    @GetMapping("/admin/projects/{id}/repositories")
    String pick(
            Caller caller,
            @PathVariable String id,
            @RequestParam(required = false) @Nullable String credential,
            Model model) {
        model.addAttribute("project", projects.show(caller, id));
        model.addAttribute("choices", choices.list(caller, credential));
        return "admin/repositories";
    }
}
