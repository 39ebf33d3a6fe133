package dev.loopdesk.federation;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.oauth2.sdk.AccessTokenResponse;
import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.AuthorizationRequest;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.SerializeException;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.auth.ClientAuthentication;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.ClientSecretPost;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.oauth2.sdk.token.AccessToken;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.http.HttpAnswer;
import dev.loopdesk.platform.http.OutboundHttp;
import dev.loopdesk.platform.http.TokenEndpoint;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hc.client5.http.classic.methods.HttpGet;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;

/** The calls that OpenID Connect, GitHub and SAML have in common. */
@Component
class ProviderCalls {

    private final OutboundHttp http;
    private final TokenEndpoint tokens;
    private final SecretBox secrets;
    private final Site site;

    ProviderCalls(OutboundHttp http, TokenEndpoint tokens, SecretBox secrets, Site site) {
        this.http = http;
        this.tokens = tokens;
        this.secrets = secrets;
        this.site = site;
    }

    static String withQuery(String url, String... namesAndValues) {
        return url + (url.contains("?") ? "&" : "?") + encode(namesAndValues);
    }

    static String encode(String... namesAndValues) {
        return IntStream.range(0, namesAndValues.length / 2)
                .mapToObj(pair -> namesAndValues[2 * pair] + "="
                        + URLEncoder.encode(namesAndValues[2 * pair + 1], UTF_8).replace("+", "%20"))
                .collect(Collectors.joining("&"));
    }

    Protocol.Departure authorize(Provider provider, URI endpoint, String scope, AuthorizationState authorization) {
        URI url = new AuthorizationRequest.Builder(ResponseType.CODE, new ClientID(provider.clientId()))
                .endpointURI(endpoint)
                .redirectionURI(callbackOf(provider))
                .scope(Scope.parse(scope))
                .state(new State(authorization.state()))
                .codeChallenge(new CodeVerifier(authorization.verifier()), CodeChallengeMethod.S256)
                .customParameter("nonce", authorization.nonce())
                .build()
                .toURI();
        return new Protocol.Departure(url.toString(), authorization.state());
    }

    /** Trades the code for tokens. The client's secret goes in a Basic header or in the form. */
    AccessTokenResponse redeem(
            Provider provider, URI endpoint, String code, AuthorizationState authorization, boolean basic) {
        var id = new ClientID(provider.clientId());
        var secret = new Secret(secrets.open(provider.sealedSecret().orElseThrow()));
        ClientAuthentication client = basic ? new ClientSecretBasic(id, secret) : new ClientSecretPost(id, secret);
        var grant = new AuthorizationCodeGrant(
                new AuthorizationCode(code), callbackOf(provider), new CodeVerifier(authorization.verifier()));
        try {
            return tokens.ask(new TokenRequest.Builder(endpoint, client, grant).build());
        } catch (TokenEndpoint.Denied e) {
            throw failure(provider, "refused the code: " + e.getMessage());
        } catch (IOException | IllegalArgumentException | SerializeException e) {
            throw failure(provider, "cannot be reached: " + e.getMessage());
        }
    }

    HttpAnswer get(Provider provider, String url, @Nullable AccessToken token) {
        HttpAnswer answer;
        try {
            var get = new HttpGet(url);
            get.setHeader(HttpHeaders.ACCEPT, provider.kind() == Provider.Kind.SAML ? "*/*" : "application/json");
            if (token != null) {
                get.setHeader(HttpHeaders.AUTHORIZATION, token.toAuthorizationHeader());
            }
            answer = http.send(get);
        } catch (IOException | IllegalArgumentException e) {
            throw failure(provider, "cannot be reached: " + e.getMessage());
        }
        if (!answer.isSuccess()) {
            throw failure(provider, "answered HTTP %d at %s".formatted(answer.status(), url));
        }
        return answer;
    }

    static Refused failure(Provider provider, String what) {
        return new Refused(
                HttpStatus.BAD_GATEWAY,
                "provider_failed",
                "%s %s.".formatted(provider.name(), Text.storable(what, 500).replaceFirst("\\.$", "")));
    }

    private URI callbackOf(Provider provider) {
        return URI.create(site.url(provider.callbackPath()));
    }
}
