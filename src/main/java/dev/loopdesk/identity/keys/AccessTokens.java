package dev.loopdesk.identity.keys;

import static java.util.Objects.requireNonNull;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jose.jwk.source.ImmutableJWKSet;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.Site;
import java.text.ParseException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtClaimsSet;
import org.springframework.security.oauth2.jwt.JwtEncoder;
import org.springframework.security.oauth2.jwt.JwtEncoderParameters;
import org.springframework.security.oauth2.jwt.JwtException;
import org.springframework.security.oauth2.jwt.JwtTimestampValidator;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import org.springframework.security.oauth2.jwt.NimbusJwtEncoder;
import org.springframework.stereotype.Component;

/** RS256 tokens of 15 minutes. Each names a sign-in or an API key, which is looked up anew for every request. */
@Component
public class AccessTokens {

    public record Claims(
            String organizationId,
            @Nullable String signInId,
            @Nullable String keyId,
            @Nullable String scope) {}

    static final Duration LIFETIME = Duration.ofMinutes(15);

    private final RSAKey key;
    private final JwtEncoder encoder;
    private final NimbusJwtDecoder decoder;
    private final Site site;
    private final Clock clock;

    AccessTokens(SecretBox secrets, Site site, Clock clock) throws ParseException, JOSEException {
        this.site = site;
        this.clock = clock;
        key = RSAKey.parse(secrets.shared("access-token-key", AccessTokens::newKey));
        encoder = new NimbusJwtEncoder(new ImmutableJWKSet<>(new JWKSet(key)));
        decoder = NimbusJwtDecoder.withPublicKey(key.toRSAPublicKey()).build();
        var expiry = new JwtTimestampValidator(Duration.ZERO);
        expiry.setClock(clock);
        decoder.setJwtValidator(expiry);
    }

    /** What a genuine, unexpired token says. */
    public Optional<Claims> read(String token) {
        try {
            Jwt jwt = decoder.decode(token);
            return Optional.of(new Claims(
                    jwt.getClaimAsString("org"),
                    jwt.getClaimAsString("sid"),
                    jwt.getClaimAsString("client_id"),
                    jwt.getClaimAsString("max_scope")));
        } catch (JwtException e) {
            return Optional.empty();
        }
    }

    /** The public key, as a JSON Web Key Set. */
    public String publicKeys() {
        return new JWKSet(key).toString(true);
    }

    String forSignIn(Caller caller) {
        return sign(claimsOf(caller).claim("sid", requireNonNull(caller.signInId())));
    }

    String forKey(ApiKeys.Holder holder, ApiKey.Scope atMost) {
        return sign(claimsOf(holder.caller()).claim("client_id", holder.keyId()).claim("max_scope", atMost.key()));
    }

    private JwtClaimsSet.Builder claimsOf(Caller caller) {
        Instant now = clock.instant();
        return JwtClaimsSet.builder()
                .id(UUID.randomUUID().toString())
                .issuer(site.url(""))
                .subject(caller.id())
                .claim("org", Organization.currentId())
                .claim("email", caller.email())
                .claim("role", caller.role().key())
                .issuedAt(now)
                .expiresAt(now.plus(LIFETIME));
    }

    private String sign(JwtClaimsSet.Builder claims) {
        return encoder.encode(JwtEncoderParameters.from(claims.build())).getTokenValue();
    }

    private static String newKey() {
        try {
            return new RSAKeyGenerator(2048)
                    .keyIDFromThumbprint(true)
                    .generate()
                    .toJSONString();
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
    }
}
