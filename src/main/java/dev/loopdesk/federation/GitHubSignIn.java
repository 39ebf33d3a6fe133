package dev.loopdesk.federation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.ArrayList;
import java.util.List;
import org.springframework.stereotype.Component;

/** GitHub has OAuth 2 without OpenID Connect, so its API is asked who the person is. Groups are "org/team". */
@Component
class GitHubSignIn implements Protocol {

    static final String GITHUB_COM = "https://github.com";
    private static final int PAGE = 100;
    private static final int MOST_PAGES = 10;

    private final ProviderCalls calls;
    private final GroupMappings.Store mappings;

    GitHubSignIn(ProviderCalls calls, GroupMappings.Store mappings) {
        this.calls = calls;
        this.mappings = mappings;
    }

    @Override
    public AuthorizationRequest startAuthorization(Provider provider, AuthorizationState authorization) {
        return new AuthorizationRequest(
                calls.authorizationUrl(
                        provider,
                        provider.url() + "/login/oauth/authorize",
                        readsTeams(provider) ? "user:email read:org" : "user:email",
                        authorization),
                authorization.state());
    }

    @Override
    public Profile finishAuthorization(Provider provider, AuthorizationState authorization, String code) {
        String token = calls.redeem(provider, provider.url() + "/login/oauth/access_token", code, authorization, false)
                .path("access_token")
                .asText();
        String api = provider.url().equals(GITHUB_COM) ? "https://api.github.com" : provider.url() + "/api/v3";
        JsonNode user = calls.get(provider, api + "/user", token).json();
        JsonNode address = calls.get(provider, api + "/user/emails?per_page=" + PAGE, token)
                .json()
                .valueStream()
                .filter(entry -> entry.path("primary").asBoolean())
                .findFirst()
                .orElse(MissingNode.getInstance());
        List<String> teams = new ArrayList<>();
        for (int page = 1; readsTeams(provider) && page <= MOST_PAGES && teams.size() == (page - 1) * PAGE; page++) {
            calls.get(provider, api + "/user/teams?per_page=" + PAGE + "&page=" + page, token)
                    .json()
                    .forEach(team -> teams.add(team.at("/organization/login").asText() + "/"
                            + team.path("slug").asText()));
        }
        return new Profile(
                user.path("id").asText(""),
                "",
                address.path("email").asText(""),
                Profile.Proof.of(address.path("verified").asBoolean()),
                user.path("name").asText(user.path("login").asText()),
                teams);
    }

    /** The read:org scope is requested only if a group mapping needs the person's teams. */
    private boolean readsTeams(Provider provider) {
        return mappings.existsBySource(provider.slug());
    }
}
