package dev.loopdesk.federation;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.source.ImmutableJWKSet;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.jwt.proc.BadJWTException;
import com.nimbusds.oauth2.sdk.AccessTokenResponse;
import com.nimbusds.oauth2.sdk.auth.ClientAuthenticationMethod;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.Issuer;
import com.nimbusds.oauth2.sdk.token.AccessToken;
import com.nimbusds.openid.connect.sdk.Nonce;
import com.nimbusds.openid.connect.sdk.claims.IDTokenClaimsSet;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderMetadata;
import com.nimbusds.openid.connect.sdk.validators.IDTokenValidator;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Text;
import java.net.URI;
import java.text.ParseException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** The authorization code flow with PKCE. Google, Entra, Okta and Forgejo all speak it. */
@Component
class OpenIdConnect implements Protocol {

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Duration CLOCK_SKEW = Duration.ofMinutes(1);
    private static final Set<JWSAlgorithm> ALGORITHMS = Stream.concat(
                    JWSAlgorithm.Family.RSA.stream(), JWSAlgorithm.Family.EC.stream())
            .collect(Collectors.toUnmodifiableSet());

    private final ProviderCalls calls;
    private final OpenIdDiscovery discovery;
    private final GroupMappings.Store mappings;
    private final Clock clock;

    OpenIdConnect(ProviderCalls calls, OpenIdDiscovery discovery, GroupMappings.Store mappings, Clock clock) {
        this.calls = calls;
        this.discovery = discovery;
        this.mappings = mappings;
        this.clock = clock;
    }

    /** A provider may list the scope "groups" and still deny it to this client, so only a mapping asks for it. */
    @Override
    public Departure startAuthorization(Provider provider, AuthorizationState authorization) {
        if (authorization.isTrial()) {
            discovery.forget(provider);
        }
        OIDCProviderMetadata description = discovery.describe(provider);
        boolean knowsGroups = provider.kind() == Provider.Kind.FORGEJO
                || (description.getScopes() != null && description.getScopes().contains("groups"));
        return calls.authorize(
                provider,
                description.getAuthorizationEndpointURI(),
                "openid email profile" + (knowsGroups && mappings.existsBySource(provider.slug()) ? " groups" : ""),
                authorization);
    }

    @Override
    public Profile finishAuthorization(Provider provider, AuthorizationState authorization, String code) {
        OIDCProviderMetadata description = discovery.describe(provider);
        List<ClientAuthenticationMethod> methods =
                requireNonNullElse(description.getTokenEndpointAuthMethods(), List.of());
        AccessTokenResponse tokens = calls.redeem(
                provider,
                description.getTokenEndpointURI(),
                code,
                authorization,
                methods.isEmpty() || methods.contains(ClientAuthenticationMethod.CLIENT_SECRET_BASIC));
        var claims = new OpenIdClaims(
                provider,
                verified(provider, String.valueOf(tokens.getCustomParameters().get("id_token")), authorization));
        URI userInfo = description.getUserInfoEndpointURI();
        return userInfo != null && (authorization.isTrial() || claims.areThin(mappings.existsBySource(provider.slug())))
                ? withUserInfo(provider, claims, userInfo, tokens.getTokens().getAccessToken())
                : claims.profile();
    }

    /** Someone who is known already needs nothing from the user info, so its failure alone refuses nobody. */
    private Profile withUserInfo(Provider provider, OpenIdClaims claims, URI endpoint, AccessToken token) {
        try {
            return claims.with(calls.get(provider, endpoint.toString(), token).json())
                    .profile();
        } catch (Refused e) {
            return claims.profile().lacking(new Profile.Gap(e.detail(), true));
        }
    }

    private ObjectNode verified(Provider provider, String idToken, AuthorizationState authorization) {
        try {
            SignedJWT token = SignedJWT.parse(idToken);
            try {
                return validate(provider, token, discovery.keys(provider), authorization);
            } catch (BadJWTException wrongClaim) {
                throw wrongClaim;
            } catch (BadJOSEException unknownKey) {
                return validate(provider, token, discovery.newestKeys(provider), authorization);
            }
        } catch (ParseException | BadJOSEException | JOSEException e) {
            throw Refused.unauthorized("The ID token from %s was refused: %s."
                    .formatted(provider.name(), Text.storable(String.valueOf(e.getMessage()), 200)));
        }
    }

    private ObjectNode validate(Provider provider, SignedJWT token, JWKSet keys, AuthorizationState authorization)
            throws ParseException, BadJOSEException, JOSEException {
        String issuer = discovery.describe(provider).getIssuer().getValue();
        // Google may leave the scheme out.
        String bare = issuer.replaceFirst("^https?://", "");
        var validator = new IDTokenValidator(
                new Issuer(
                        provider.isGoogle()
                                        && bare.equals(token.getJWTClaimsSet().getIssuer())
                                ? bare
                                : issuer),
                new ClientID(provider.clientId()),
                new JWSVerificationKeySelector<SecurityContext>(ALGORITHMS, new ImmutableJWKSet<>(keys)),
                null);
        // The SDK reads the system's clock, so the expiry is checked below against ours.
        validator.setMaxClockSkew(Integer.MAX_VALUE);
        IDTokenClaimsSet claims = validator.validate(token, new Nonce(authorization.nonce()));
        if (claims.getExpirationTime().toInstant().plus(CLOCK_SKEW).isBefore(clock.instant())) {
            throw new BadJWTException("It has expired, or one of the two clocks is wrong");
        }
        if (!provider.clientId().equals(requireNonNullElse(claims.getClaim("azp"), provider.clientId()))) {
            throw new BadJWTException("It is for another client");
        }
        return JSON.valueToTree(token.getJWTClaimsSet().toJSONObject());
    }
}
