package dev.loopdesk.forge.access;

import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.AuthorizationGrant;
import com.nimbusds.oauth2.sdk.RefreshTokenGrant;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.auth.ClientSecretPost;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.oauth2.sdk.token.RefreshToken;
import dev.loopdesk.catalog.ForgeKind;
import dev.loopdesk.forge.client.ForgeClient;
import dev.loopdesk.forge.client.ForgeClients;
import dev.loopdesk.forge.client.ForgeRefused;
import dev.loopdesk.forge.client.ForgeServer;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.Tokens;
import dev.loopdesk.platform.audit.Audited;
import io.swagger.v3.oas.annotations.media.Schema;
import java.net.URI;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.data.repository.Repository;
import org.springframework.stereotype.Service;

/** The OAuth applications that admins registered, and the authorization code flow with PKCE through them. */
@Service
public class OAuthApps {

    public static final String CALLBACK = "/admin/forges/oauth/callback";

    @Schema(name = "OAuthAppInput")
    public record Input(
            @Nullable ForgeKind kind,
            @Nullable String baseUrl,
            @Nullable String clientId,
            @Nullable String clientSecret) {}

    @Schema(name = "OAuthApp")
    public record View(String id, ForgeKind kind, String baseUrl, String clientId) {}

    record Grant(
            String accessToken,
            @Nullable String refreshToken,
            @Nullable Long expiresIn) {}

    interface Store extends Repository<OAuthApp, String> {

        OAuthApp save(OAuthApp app);

        void delete(OAuthApp app);

        Optional<OAuthApp> findById(String id);

        Optional<OAuthApp> findByServer(ForgeServer server);

        List<OAuthApp> findAllByOrderById();
    }

    private final Store store;
    private final ForgeServers servers;
    private final ForgeClients clients;
    private final SecretBox secrets;
    private final Site site;

    OAuthApps(Store store, ForgeServers servers, ForgeClients clients, SecretBox secrets, Site site) {
        this.store = store;
        this.servers = servers;
        this.clients = clients;
        this.secrets = secrets;
        this.site = site;
    }

    public List<View> list(Caller caller) {
        caller.require(Role.ADMIN);
        return store.findAllByOrderById().stream().map(OAuthApps::view).toList();
    }

    @Audited("oauth_app.added")
    public View add(Caller caller, Input input) {
        caller.require(Role.ADMIN);
        var check = new FieldCheck();
        ForgeServer server = servers.read(check, "", input.kind(), input.baseUrl());
        String clientId = check.line("client_id", input.clientId(), 200);
        String secret = check.line("client_secret", input.clientSecret(), 500);
        check.done();
        if (store.findByServer(server).isPresent()) {
            throw Refused.taken("base_url", "This server has an OAuth application already. Remove that one first.");
        }
        return view(store.save(new OAuthApp(server, clientId, secrets.seal(secret))));
    }

    @Audited("oauth_app.removed")
    public void remove(Caller caller, String id) {
        store.delete(find(caller, id));
    }

    public String authorizationUrl(Caller caller, String id, String state, String verifier) {
        OAuthApp app = find(caller, id);
        String challenge = Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(HexFormat.of().parseHex(Tokens.hash(verifier)));
        return app.server().webUrl() + "/login/oauth/authorize?response_type=code&code_challenge_method=S256"
                + "&client_id=" + ForgeClient.encode(app.clientId())
                + "&redirect_uri=" + ForgeClient.encode(site.url(CALLBACK))
                + "&state=" + state
                + "&code_challenge=" + challenge
                + (app.server().kind() == ForgeKind.GITHUB ? "&scope=repo" : "");
    }

    OAuthApp find(Caller caller, String id) {
        caller.require(Role.ADMIN);
        return store.findById(id).orElseThrow(() -> Refused.notFound("OAuth application"));
    }

    Grant redeem(OAuthApp app, String code, String verifier) {
        if (code.isBlank()) {
            throw new ForgeRefused("The forge sent no code. Connect the repository again.");
        }
        return trade(
                app,
                new AuthorizationCodeGrant(
                        new AuthorizationCode(code), URI.create(site.url(CALLBACK)), new CodeVerifier(verifier)));
    }

    Grant renew(ForgeServer server, String refreshToken) {
        OAuthApp app = store.findByServer(server)
                .orElseThrow(
                        () -> new ForgeRefused("The OAuth application was removed. Connect the repository again."));
        return trade(app, new RefreshTokenGrant(new RefreshToken(refreshToken)));
    }

    private Grant trade(OAuthApp app, AuthorizationGrant grant) {
        var client = new ClientSecretPost(new ClientID(app.clientId()), new Secret(secrets.open(app.sealedSecret())));
        var tokens = clients.tokensFor(new TokenRequest.Builder(
                                URI.create(app.server().webUrl() + "/login/oauth/access_token"), client, grant)
                        .build())
                .getTokens();
        long lifetime = tokens.getAccessToken().getLifetime();
        return new Grant(
                tokens.getAccessToken().getValue(),
                Objects.toString(tokens.getRefreshToken(), null),
                lifetime == 0 ? null : lifetime);
    }

    private static View view(OAuthApp app) {
        return new View(app.getId(), app.server().kind(), app.server().baseUrl(), app.clientId());
    }
}
