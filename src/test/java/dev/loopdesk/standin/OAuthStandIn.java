package dev.loopdesk.standin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.loopdesk.platform.Tokens;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** A forge's OAuth server, whose user agrees to everything. It checks the client, the redirect and PKCE. */
public final class OAuthStandIn {

    public static final String CLIENT_ID = "sample-client";
    public static final String CLIENT_SECRET = "sample-client-secret";

    private final StandInForge forge;
    private final Map<String, Map<String, String>> requestsByCode = new HashMap<>();
    private final Map<String, Instant> expiries = new HashMap<>();
    private final Set<String> refreshTokens = new HashSet<>();

    OAuthStandIn(StandInForge forge) {
        this.forge = forge;
    }

    Answer answer(Call call) {
        if (call.path().endsWith("/authorize")) {
            assertThat(call.query())
                    .containsEntry("client_id", CLIENT_ID)
                    .containsEntry("code_challenge_method", "S256")
                    .containsEntry("response_type", "code");
            String code = UUID.randomUUID().toString();
            requestsByCode.put(code, call.query());
            return Answer.redirect(
                    302,
                    ForgeRoutes.withQuery(
                            call.query().get("redirect_uri"),
                            Map.of("code", code, "state", call.query().get("state"))));
        }
        JsonNode request = Call.JSON.valueToTree(Call.fields(call.body()));
        boolean granted = request.path("client_secret").asText().equals(CLIENT_SECRET)
                && (request.has("code")
                        ? fits(requestsByCode.remove(request.get("code").asText()), request)
                        : refreshTokens.remove(request.path("refresh_token").asText()));
        if (!granted) {
            return Answer.json(
                    forge instanceof GitHubStandIn ? 200 : 400,
                    Call.JSON.createObjectNode().put("error", "invalid_grant"));
        }
        String access = "access-" + UUID.randomUUID();
        String refresh = "refresh-" + UUID.randomUUID();
        forge.loginsByToken.put(access, StandInForge.ENGINEER);
        expiries.put(access, forge.now().plusSeconds(3600));
        if (forge instanceof ForgejoStandIn) {
            // It keeps one grant for each account and application.
            refreshTokens.clear();
        }
        refreshTokens.add(refresh);
        return Answer.json(
                200,
                Call.JSON
                        .createObjectNode()
                        .put("token_type", "bearer")
                        .put("access_token", access)
                        .put("refresh_token", refresh)
                        .put("expires_in", 3600));
    }

    void expireAt(String token, Instant time) {
        expiries.put(token, time);
    }

    boolean hasExpired(String token) {
        return !forge.now().isBefore(expiries.getOrDefault(token, Instant.MAX));
    }

    private static boolean fits(Map<String, String> authorized, JsonNode request) {
        byte[] digest = HexFormat.of()
                .parseHex(Tokens.hash(request.path("code_verifier").asText()));
        return authorized != null
                && authorized
                        .get("redirect_uri")
                        .equals(request.path("redirect_uri").asText())
                && Arrays.equals(digest, Base64.getUrlDecoder().decode(authorized.get("code_challenge")));
    }
}
