package dev.loopdesk.forge.web;

import dev.loopdesk.forge.access.GitHubAppSetup;
import dev.loopdesk.forge.access.Installation;
import dev.loopdesk.forge.access.Installations;
import dev.loopdesk.forge.access.OAuthApps;
import dev.loopdesk.forge.access.RepositoryChoices;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/admin/forges")
@Tag(
        name = "Forge access",
        description = "Making a GitHub App and granting OAuth access need a browser, so they are pages only.")
class ForgeAccessApi {

    record Kept(String credentialId) {}

    record Permit(@Nullable Boolean allowed) {}

    private final RepositoryChoices choices;
    private final OAuthApps oauth;
    private final GitHubAppSetup app;
    private final Installations installations;

    ForgeAccessApi(RepositoryChoices choices, OAuthApps oauth, GitHubAppSetup app, Installations installations) {
        this.choices = choices;
        this.oauth = oauth;
        this.app = app;
        this.installations = installations;
    }

    @PostMapping("/credentials")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Store a token, to list its repositories and connect projects with it")
    Kept keepToken(Caller caller, @RequestBody RepositoryChoices.TokenInput input) {
        return new Kept(choices.keepToken(caller, input, ""));
    }

    @GetMapping("/repositories")
    @Operation(summary = "List the repositories of a credential, or else of the GitHub App")
    Paged<RepositoryChoices.Choice> listRepositories(
            Caller caller,
            @RequestParam(name = "credential_id", required = false) @Nullable String credentialId,
            Paging paging) {
        return Paged.slice(choices.list(caller, credentialId), paging);
    }

    @GetMapping("/oauth-apps")
    @Operation(summary = "List the OAuth applications")
    Paged<OAuthApps.View> listOAuthApps(Caller caller, Paging paging) {
        return Paged.slice(oauth.list(caller), paging);
    }

    @PostMapping("/oauth-apps")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Add an OAuth application")
    OAuthApps.View addOAuthApp(Caller caller, @RequestBody OAuthApps.Input input) {
        return oauth.add(caller, input);
    }

    @DeleteMapping("/oauth-apps/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Remove an OAuth application")
    void removeOAuthApp(Caller caller, @PathVariable String id) {
        oauth.remove(caller, id);
    }

    @GetMapping("/github-app")
    @Operation(summary = "Read the GitHub App and its installations")
    GitHubAppSetup.View getGitHubApp(Caller caller) {
        return app.show(caller).orElseThrow(() -> Refused.notFound("GitHub App"));
    }

    @DeleteMapping("/github-app")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Forget the GitHub App")
    void forgetGitHubApp(Caller caller) {
        app.forget(caller);
    }

    @PostMapping("/github-app/rotate")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Give the GitHub App's webhook a new secret")
    void rotateGitHubAppSecret(Caller caller) {
        app.rotateSecret(caller);
    }

    @PostMapping("/github-app/installations/refresh")
    @Operation(summary = "Ask GitHub for the App's installations")
    GitHubAppSetup.View refreshInstallations(Caller caller) {
        installations.refresh(caller);
        return getGitHubApp(caller);
    }

    @PatchMapping("/github-app/installations/{id}")
    @Operation(summary = "Allow or block an installation")
    Installation.View decideInstallation(Caller caller, @PathVariable long id, @RequestBody Permit permit) {
        return installations.decide(caller, id, permit.allowed());
    }
}
