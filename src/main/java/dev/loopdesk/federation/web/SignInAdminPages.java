package dev.loopdesk.federation.web;

import dev.loopdesk.federation.GroupMappings;
import dev.loopdesk.federation.ProviderAdmin;
import dev.loopdesk.identity.SignInPolicies;
import dev.loopdesk.identity.SignInPolicy;
import dev.loopdesk.identity.SignInProblems;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.paging.Paging;
import dev.loopdesk.platform.web.Form;
import dev.loopdesk.team.Teams;
import java.util.stream.Collectors;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

@Controller
@RequestMapping(SignInAdminPages.PAGE)
class SignInAdminPages {

    static final String PAGE = "/admin/sign-in";

    private final SignInPolicies policies;
    private final ProviderAdmin providers;
    private final GroupMappings mappings;
    private final Teams teams;
    private final Site site;
    private final SignInProblems problems;

    SignInAdminPages(
            SignInPolicies policies,
            ProviderAdmin providers,
            GroupMappings mappings,
            Teams teams,
            Site site,
            SignInProblems problems) {
        this.policies = policies;
        this.providers = providers;
        this.mappings = mappings;
        this.teams = teams;
        this.site = site;
        this.problems = problems;
    }

    @GetMapping
    String show(Caller caller, Form form, Model model) {
        SignInPolicy.View policy = policies.show(caller);
        form.suggestAll(policy);
        form.suggest(
                "require_mfa_for[]",
                policy.requireMfaFor().stream().map(Role::key).collect(Collectors.joining("\n")));
        form.suggest("client_redirect_uris[]", String.join("\n", policy.clientRedirectUris()));
        model.addAttribute("problems", problems.list(caller, null, new Paging(1, 1, null)));
        model.addAttribute("policy", policy);
        model.addAttribute("providers", providers.list(caller));
        model.addAttribute("mappings", mappings.list(caller));
        model.addAttribute("sources", mappings.sources());
        model.addAttribute("roster", teams.roster());
        model.addAttribute("siteUrl", site.url(""));
        return "admin/signIn";
    }

    @PostMapping
    String savePolicy(Caller caller, Form form, Model model) {
        return form.attempt(
                () -> {
                    policies.change(caller, form.as(SignInPolicy.Change.class));
                    return form.done(PAGE, "Saved.");
                },
                () -> show(caller, form, model));
    }

    @PostMapping("/mappings")
    String addMapping(Caller caller, Form form, Model model) {
        return form.attempt(
                () -> form.done(
                        PAGE,
                        mappings.add(caller, form.as(GroupMappings.Input.class)).outsideGroup() + " is mapped."),
                () -> show(caller, form, model));
    }

    @PostMapping("/mappings/{id}/delete")
    String deleteMapping(Caller caller, @PathVariable String id, Form form) {
        mappings.delete(caller, id);
        return form.done(PAGE, "Mapping deleted.");
    }

    @GetMapping("/problems")
    String problems(Caller caller, Form form, Paging paging, Model model) {
        model.addAttribute("problems", problems.list(caller, form.value("search"), paging));
        return "admin/signInProblems";
    }
}
