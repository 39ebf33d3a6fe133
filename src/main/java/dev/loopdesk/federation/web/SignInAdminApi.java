package dev.loopdesk.federation.web;

import dev.loopdesk.federation.GroupMapping;
import dev.loopdesk.federation.GroupMappings;
import dev.loopdesk.federation.Provider;
import dev.loopdesk.federation.ProviderAdmin;
import dev.loopdesk.federation.TrialSignIn;
import dev.loopdesk.federation.TrialSignIns;
import dev.loopdesk.identity.SignInPolicies;
import dev.loopdesk.identity.SignInPolicy;
import dev.loopdesk.identity.SignInProblem;
import dev.loopdesk.identity.SignInProblems;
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
@RequestMapping("/api/v1/admin")
@Tag(name = "Ways to sign in")
class SignInAdminApi {

    private final SignInPolicies policies;
    private final ProviderAdmin providers;
    private final GroupMappings mappings;
    private final TrialSignIns trials;
    private final SignInProblems problems;

    SignInAdminApi(
            SignInPolicies policies,
            ProviderAdmin providers,
            GroupMappings mappings,
            TrialSignIns trials,
            SignInProblems problems) {
        this.policies = policies;
        this.providers = providers;
        this.mappings = mappings;
        this.trials = trials;
        this.problems = problems;
    }

    @GetMapping("/sign-in-policy")
    @Operation(summary = "Read the rules for registration, mailed links and second factors")
    SignInPolicy.View getSignInPolicy(Caller caller) {
        return policies.show(caller);
    }

    @PatchMapping("/sign-in-policy")
    @Operation(summary = "Change those rules")
    SignInPolicy.View changeSignInPolicy(Caller caller, @RequestBody SignInPolicy.Change change) {
        return policies.change(caller, change);
    }

    @GetMapping("/providers")
    @Operation(summary = "List the identity providers")
    Paged<Provider.View> listProviders(Caller caller, Paging paging) {
        return Paged.slice(providers.list(caller), paging);
    }

    @PostMapping("/providers")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Add an identity provider")
    Provider.View addProvider(Caller caller, @RequestBody ProviderAdmin.Input input) {
        return providers.add(caller, input);
    }

    @PatchMapping("/providers/{id}")
    @Operation(summary = "Change an identity provider")
    Provider.View changeProvider(Caller caller, @PathVariable String id, @RequestBody ProviderAdmin.Input input) {
        return providers.change(caller, id, input);
    }

    @DeleteMapping("/providers/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete an identity provider with its group mappings")
    void deleteProvider(Caller caller, @PathVariable String id) {
        providers.delete(caller, id);
    }

    @GetMapping("/providers/{id}/test")
    @Operation(
            summary = "Read the result of a provider's latest test sign-in",
            description = "A test begins on the provider's page, since it needs a browser.")
    TrialSignIn.View getTestSignIn(Caller caller, @PathVariable String id) {
        return trials.latest(caller, id).orElseThrow(() -> Refused.notFound("test"));
    }

    @GetMapping("/sign-in-problems")
    @Operation(summary = "List the refused sign-ins of the last 30 days with their causes, newest first")
    Paged<SignInProblem.View> listSignInProblems(
            Caller caller, @RequestParam(required = false) @Nullable String search, Paging paging) {
        return problems.list(caller, search, paging);
    }

    @GetMapping("/group-mappings")
    @Operation(summary = "List the group mappings")
    Paged<GroupMapping.View> listGroupMappings(Caller caller, Paging paging) {
        return Paged.slice(mappings.list(caller), paging);
    }

    @PostMapping("/group-mappings")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Give the members of an outside group a role")
    GroupMapping.View addGroupMapping(Caller caller, @RequestBody GroupMappings.Input input) {
        return mappings.add(caller, input);
    }

    @DeleteMapping("/group-mappings/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete a group mapping")
    void deleteGroupMapping(Caller caller, @PathVariable String id) {
        mappings.delete(caller, id);
    }
}
