package dev.loopdesk.identity.web;

import dev.loopdesk.identity.ActiveSignIns;
import dev.loopdesk.identity.keys.AccessTokens;
import dev.loopdesk.identity.keys.ApiKeys;
import dev.loopdesk.identity.keys.ApiTokens;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Organizations;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import org.springframework.http.HttpHeaders;
import org.springframework.security.core.Authentication;
import org.springframework.security.oauth2.server.resource.InvalidBearerTokenException;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;

/** Reads a program's credential: an access token or an API key as Bearer token, or a key in {@code X-API-Key}. */
@Component
class BearerCredentials {

    private static final String SCHEME = "Bearer ";

    private final AccessTokens access;
    private final ApiTokens tokens;
    private final ApiKeys keys;
    private final ActiveSignIns signIns;
    private final Organizations organizations;

    BearerCredentials(
            AccessTokens access, ApiTokens tokens, ApiKeys keys, ActiveSignIns signIns, Organizations organizations) {
        this.access = access;
        this.tokens = tokens;
        this.keys = keys;
        this.signIns = signIns;
        this.organizations = organizations;
    }

    static Optional<String> tokenIn(HttpServletRequest request) {
        return Optional.ofNullable(request.getHeader(HttpHeaders.AUTHORIZATION))
                .filter(header -> StringUtils.startsWithIgnoreCase(header, SCHEME))
                .map(header -> header.substring(SCHEME.length()))
                .or(() -> Optional.ofNullable(request.getHeader("X-API-Key")))
                .map(String::strip)
                .filter(token -> !token.isEmpty());
    }

    Optional<Organization> organizationOf(HttpServletRequest request) {
        return tokenIn(request)
                .flatMap(token -> ApiKeys.looksLikeOne(token)
                        ? keys.organizationOf(token)
                        : access.read(token)
                                .flatMap(claims -> organizations.withId(claims.organizationId()))
                                .or(() -> organizations.owning("project_key", "key", token)));
    }

    Authentication authenticate(String token, String address) {
        Optional<SignedIn> signedIn = ApiKeys.looksLikeOne(token)
                ? keys.holderOf(token, address).map(SignedIn::new)
                : access.read(token)
                        .flatMap(claims -> claims.signInId() == null
                                ? tokens.clientBehind(claims, address).map(SignedIn::new)
                                : signIns.callerBehind(claims.signInId()).map(SignedIn::new));
        return signedIn.orElseThrow(() -> new InvalidBearerTokenException("Not a live access token or key"));
    }
}
