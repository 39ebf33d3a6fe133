package dev.loopdesk.federation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.nimbusds.oauth2.sdk.token.AccessToken;
import java.net.URI;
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
    public Departure startAuthorization(Provider provider, AuthorizationState authorization) {
        return calls.authorize(
                provider,
                URI.create(provider.url() + "/login/oauth/authorize"),
                readsTeams(provider) ? "user:email read:org" : "user:email",
                authorization);
    }

    @Override
    public Profile finishAuthorization(Provider provider, AuthorizationState authorization, String code) {
        AccessToken token = calls.redeem(
                        provider, URI.create(provider.url() + "/login/oauth/access_token"), code, authorization, false)
                .getTokens()
                .getAccessToken();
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
                teams,
                List.of(),
                null,
                List.of(
                        new Claim("id", user.path("id").asText()),
                        new Claim("login", user.path("login").asText()),
                        new Claim("email", address.path("email").asText()),
                        new Claim("verified", address.path("verified").asText()),
                        new Claim(
                                "teams",
                                readsTeams(provider)
                                        ? String.join(", ", teams)
                                        : "Read only once a group mapping exists")));
    }

    /** The read:org scope is requested only if a group mapping needs the person's teams. */
    private boolean readsTeams(Provider provider) {
        return mappings.existsBySource(provider.slug());
    }
}
