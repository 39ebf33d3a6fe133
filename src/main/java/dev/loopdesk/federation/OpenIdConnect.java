package dev.loopdesk.federation;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.source.ImmutableJWKSet;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.proc.DefaultJWTClaimsVerifier;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Text;
import java.text.ParseException;
import java.time.Clock;
import java.util.Date;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** The authorization code flow with PKCE. Google, Entra and Forgejo all speak it. */
@Component
class OpenIdConnect implements Protocol {

    private final ProviderCalls calls;
    private final Clock clock;

    OpenIdConnect(ProviderCalls calls, Clock clock) {
        this.calls = calls;
        this.clock = clock;
    }

    @Override
    public AuthorizationRequest startAuthorization(Provider provider, AuthorizationState authorization) {
        JsonNode description = discover(provider);
        boolean knowsGroups = provider.kind() == Provider.Kind.FORGEJO
                || texts(description.path("scopes_supported")).contains("groups");
        return new AuthorizationRequest(
                calls.authorizationUrl(
                        provider,
                        description.path("authorization_endpoint").asText(),
                        "openid email profile" + (knowsGroups ? " groups" : ""),
                        authorization),
                authorization.state());
    }

    @Override
    public Profile finishAuthorization(Provider provider, AuthorizationState authorization, String code) {
        JsonNode description = discover(provider);
        List<String> methods = texts(description.path("token_endpoint_auth_methods_supported"));
        JsonNode tokens = calls.redeem(
                provider,
                description.path("token_endpoint").asText(),
                code,
                authorization,
                methods.isEmpty() || methods.contains("client_secret_basic"));
        JsonNode claims =
                verified(provider, description, tokens.path("id_token").asText(), authorization);
        String subject = claims.path("sub").asText();
        if (!claims.has("email") && description.has("userinfo_endpoint")) {
            JsonNode more = calls.get(
                            provider,
                            description.get("userinfo_endpoint").asText(),
                            tokens.path("access_token").asText())
                    .json();
            claims = more.path("sub").asText().equals(subject) ? more : claims;
        }
        List<String> groups = Stream.of("groups", "roles", "hd")
                .map(claims::path)
                .map(OpenIdConnect::texts)
                .flatMap(List::stream)
                .toList();
        return new Profile(
                subject,
                OutsideIdentity.isAddress(subject) ? subject : "",
                claims.path("email").asText(""),
                proofIn(provider, claims),
                claims.path("name").asText(""),
                groups);
    }

    private static Profile.Proof proofIn(Provider provider, JsonNode claims) {
        // Entra has no email_verified. Its xms_edov says that the address's domain belongs to the person's tenant.
        boolean verified = claims.path(provider.kind() == Provider.Kind.ENTRA ? "xms_edov" : "email_verified")
                .asText()
                .matches("true|1");
        // Anyone can make a Google account with another provider's address, and keeps it after losing the mailbox.
        boolean hostedByGoogle = !claims.path("hd").asText("").isBlank()
                || Text.emailAddress(claims.path("email").asText("")).endsWith("@gmail.com");
        return verified && provider.isGoogle() && !hostedByGoogle ? Profile.Proof.PAST : Profile.Proof.of(verified);
    }

    private JsonNode discover(Provider provider) {
        JsonNode description = calls.get(provider, provider.url() + "/.well-known/openid-configuration", null)
                .json();
        String issuer = description.path("issuer").asText();
        if (!issuer.replaceFirst("/$", "").equals(provider.url())
                || !description.path("authorization_endpoint").asText().matches("https?://\\S+")) {
            throw ProviderCalls.failure(
                    provider, "calls itself '%s', which is not the issuer set here".formatted(issuer));
        }
        return description;
    }

    private JsonNode verified(
            Provider provider, JsonNode description, String idToken, AuthorizationState authorization) {
        try {
            var keys = new ImmutableJWKSet<SecurityContext>(JWKSet.parse(
                    calls.get(provider, description.path("jwks_uri").asText(), null)
                            .body()));
            String issuer = description.path("issuer").asText();
            // Google may leave the scheme out.
            Set<String> issuers = provider.kind() == Provider.Kind.GOOGLE
                    ? Set.of(issuer, issuer.replaceFirst("^https?://", ""))
                    : Set.of(issuer);
            var processor = new DefaultJWTProcessor<SecurityContext>();
            processor.setJWSKeySelector(new JWSVerificationKeySelector<>(
                    Stream.concat(JWSAlgorithm.Family.RSA.stream(), JWSAlgorithm.Family.EC.stream())
                            .collect(Collectors.toSet()),
                    keys));
            processor.setJWTClaimsSetVerifier(
                    new DefaultJWTClaimsVerifier<>(
                            provider.clientId(),
                            new JWTClaimsSet.Builder()
                                    .claim("nonce", authorization.nonce())
                                    .build(),
                            Set.of("iss", "sub", "exp")) {
                        @Override
                        protected Date currentTime() {
                            return Date.from(clock.instant());
                        }
                    });
            JWTClaimsSet claims = processor.process(idToken, null);
            if (!issuers.contains(claims.getIssuer())
                    || !provider.clientId().equals(requireNonNullElse(claims.getClaim("azp"), provider.clientId()))) {
                throw new BadJOSEException("It is from another issuer, or for another client");
            }
            return new ObjectMapper().valueToTree(claims.toJSONObject());
        } catch (ParseException | BadJOSEException | JOSEException e) {
            throw Refused.unauthorized("The ID token from %s was refused: %s."
                    .formatted(provider.name(), Text.storable(String.valueOf(e.getMessage()), 200)));
        }
    }

    private static List<String> texts(JsonNode oneOrMany) {
        return (oneOrMany.isArray() ? oneOrMany.valueStream() : Stream.of(oneOrMany))
                .filter(JsonNode::isTextual)
                .map(JsonNode::asText)
                .toList();
    }
}
