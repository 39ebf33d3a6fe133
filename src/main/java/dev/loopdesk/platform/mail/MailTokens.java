package dev.loopdesk.platform.mail;

import com.nimbusds.oauth2.sdk.AccessTokenResponse;
import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.AuthorizationGrant;
import com.nimbusds.oauth2.sdk.ClientCredentialsGrant;
import com.nimbusds.oauth2.sdk.RefreshTokenGrant;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.auth.ClientSecretPost;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.oauth2.sdk.token.AccessToken;
import com.nimbusds.oauth2.sdk.token.RefreshToken;
import dev.loopdesk.platform.Transactions;
import dev.loopdesk.platform.http.TokenEndpoint;
import java.io.IOException;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;

/** Gets OAuth 2 access tokens for mail servers, and keeps each until shortly before it expires. */
@Component
public class MailTokens {

    /** The provider would give no token. The message is its own explanation. */
    public static class Denied extends IOException {
        Denied(String message) {
            super(message);
        }
    }

    /** {@code scope} is empty if the provider granted what was asked for without saying so. */
    public record Consent(MailLogin login, String scope) {}

    private record Token(String value, Instant goodUntil) {}

    private static final Duration MARGIN = Duration.ofMinutes(2);

    private final Map<MailLogin, Token> tokens = new ConcurrentHashMap<>();
    private final Map<String, Object> locksByUrl = new ConcurrentHashMap<>();
    private final TokenEndpoint endpoint;
    private final Transactions transactions;
    private final ApplicationEventPublisher events;
    private final Clock clock;

    MailTokens(TokenEndpoint endpoint, Transactions transactions, ApplicationEventPublisher events, Clock clock) {
        this.endpoint = endpoint;
        this.transactions = transactions;
        this.events = events;
        this.clock = clock;
    }

    /** Trades the code from a consent page for a refresh token. */
    public Consent redeem(MailLogin client, String code, String verifier, String redirectUri) throws IOException {
        if (code.isBlank()) {
            throw new Denied("The provider sent no code.");
        }
        AccessTokenResponse granted = ask(
                client,
                new AuthorizationCodeGrant(
                        new AuthorizationCode(code), URI.create(redirectUri), new CodeVerifier(verifier)));
        MailLogin login =
                client.withRefreshToken(Objects.toString(granted.getTokens().getRefreshToken(), ""));
        if (login.refreshToken().isEmpty()) {
            throw new Denied("The provider gave no refresh token, so the connection would not last an hour.");
        }
        tokens.put(login, tokenIn(granted));
        return new Consent(
                login, Objects.toString(granted.getTokens().getAccessToken().getScope(), ""));
    }

    /** One request at a time for each provider, since a refresh token may work only once. */
    String accessToken(MailLogin login) throws IOException {
        synchronized (locksByUrl.computeIfAbsent(login.tokenUrl(), url -> new Object())) {
            tokens.values().removeIf(token -> !clock.instant().isBefore(token.goodUntil()));
            Token known = tokens.get(login);
            return (known == null ? fetch(login) : known).value();
        }
    }

    /** For a token that a mail server has refused. */
    void forget(String accessToken) {
        tokens.values().removeIf(token -> token.value().equals(accessToken));
    }

    private Token fetch(MailLogin login) throws IOException {
        AccessTokenResponse granted = ask(
                login,
                login.refreshToken().isEmpty()
                        ? new ClientCredentialsGrant()
                        : new RefreshTokenGrant(new RefreshToken(login.refreshToken())));
        Token token = tokenIn(granted);
        MailLogin renewed =
                login.withRefreshToken(Objects.toString(granted.getTokens().getRefreshToken(), login.refreshToken()));
        if (!renewed.equals(login)) {
            transactions.run(() -> events.publishEvent(new MailLogin.Renewed(login, renewed)));
            tokens.put(renewed, token);
        }
        tokens.put(login, token);
        return token;
    }

    private Token tokenIn(AccessTokenResponse granted) {
        AccessToken token = granted.getTokens().getAccessToken();
        long seconds = token.getLifetime() == 0
                ? 600
                : Math.min(token.getLifetime(), Duration.ofDays(1).toSeconds());
        return new Token(token.getValue(), clock.instant().plusSeconds(seconds).minus(MARGIN));
    }

    private AccessTokenResponse ask(MailLogin client, AuthorizationGrant grant) throws IOException {
        try {
            var url = URI.create(client.tokenUrl());
            var id = new ClientID(client.clientId());
            TokenRequest.Builder request = client.clientSecret().isEmpty()
                    ? new TokenRequest.Builder(url, id, grant)
                    : new TokenRequest.Builder(url, new ClientSecretPost(id, new Secret(client.clientSecret())), grant);
            // The SDK sends no scope with a code, but Microsoft picks the token's resource by it.
            if (!client.scope().isEmpty()) {
                request.customParameter("scope", client.scope());
            }
            return endpoint.ask(request.build());
        } catch (TokenEndpoint.Denied e) {
            throw new Denied(
                    "The token URL answered HTTP %d %s".formatted(e.answer().status(), e.getMessage()));
        } catch (IOException | IllegalArgumentException e) {
            throw new Denied("The token URL cannot be reached: " + e.getMessage());
        }
    }
}
