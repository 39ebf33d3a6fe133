package dev.loopdesk.standin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import java.time.Clock;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * An OpenID provider with Okta's and Entra's habits: its ID token and its user info say different things, and it lists
 * a scope that this client may not have.
 */
public final class ThinOpenIdProvider implements AutoCloseable {

    private static final String DESCRIPTION = """
            {"issuer": "%1$s", "authorization_endpoint": "%1$s/authorize?tenant=1", "token_endpoint": "%1$s/token",
             "userinfo_endpoint": "%1$s/userinfo", "jwks_uri": "%1$s/keys",
             "scopes_supported": ["openid", "email", "profile", "groups"],
             "token_endpoint_auth_signing_alg_values_supported": ["none"]}""";

    private static final RSAKey FIRST_KEY = newKey();

    public final List<String> paths = new CopyOnWriteArrayList<>();
    public volatile Map<String, Object> idToken = Map.of();

    /** Null makes the endpoint fail. */
    public volatile Map<String, Object> userInfo = Map.of();

    public volatile boolean grantsGroups = true;

    private final Clock clock;
    private final LoopbackServer server = new LoopbackServer(LoopbackServer.freePort(), this::answer);
    private volatile RSAKey key = FIRST_KEY;

    public ThinOpenIdProvider(Clock clock) {
        this.clock = clock;
    }

    public String issuer() {
        return server.url();
    }

    public void changeKey() {
        key = newKey();
    }

    @Override
    public void close() {
        server.close();
    }

    private Answer answer(Call call) {
        paths.add(call.path());
        return switch (call.path()) {
            case "/authorize" -> authorize(call.query());
            case "/token" ->
                Answer.json(
                        200,
                        Call.JSON
                                .createObjectNode()
                                .put("token_type", "Bearer")
                                .put("access_token", "sample-token")
                                .put("id_token", signed(Call.fields(call.body()).get("code"))));
            case "/userinfo" ->
                userInfo == null || !"Bearer sample-token".equals(call.headers().getFirst("Authorization"))
                        ? Answer.error(503, "Try later")
                        : Answer.json(
                                200, Call.JSON.<ObjectNode>valueToTree(userInfo).put("sub", "00u1"));
            case "/keys" -> Answer.json(200, new JWKSet(key).toString()).with("Cache-Control", "public, max-age=7200");
            default -> Answer.json(200, DESCRIPTION.formatted(issuer()));
        };
    }

    /** The code is the nonce, so that nothing has to be remembered. */
    private Answer authorize(Map<String, String> asked) {
        Map<String, String> back = new HashMap<>(Map.of("state", asked.get("state")));
        back.putAll(
                asked.get("scope").contains("groups") && !grantsGroups
                        ? Map.of("error", "invalid_scope", "error_description", "<b>groups</b> is not configured.")
                        : Map.of("code", asked.get("nonce")));
        return Answer.redirect(302, ForgeRoutes.withQuery(asked.get("redirect_uri"), back));
    }

    private String signed(String nonce) {
        var claims = new JWTClaimsSet.Builder()
                .issuer(issuer())
                .subject("00u1")
                .audience(OpenIdProvider.CLIENT)
                .issueTime(Date.from(clock.instant()))
                .expirationTime(Date.from(clock.instant().plusSeconds(300)))
                .claim("nonce", nonce);
        idToken.forEach(claims::claim);
        var token = new SignedJWT(
                new JWSHeader.Builder(JWSAlgorithm.RS256).keyID(key.getKeyID()).build(), claims.build());
        try {
            token.sign(new RSASSASigner(key));
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
        return token.serialize();
    }

    private static RSAKey newKey() {
        try {
            return new RSAKeyGenerator(2048).keyIDFromThumbprint(true).generate();
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
    }
}
