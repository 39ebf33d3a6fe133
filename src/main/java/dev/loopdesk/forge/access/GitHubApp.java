package dev.loopdesk.forge.access;

import static java.util.Objects.requireNonNull;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import dev.loopdesk.forge.client.Credential;
import dev.loopdesk.forge.client.ForgeServer;
import java.security.PrivateKey;
import java.time.Clock;
import java.util.Date;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.ssl.pem.PemContent;

/** The GitHub App that this desk acts as. */
public record GitHubApp(
        ForgeServer server,
        String id,
        @Nullable String slug,
        PrivateKey key,
        List<String> webhookSecrets,
        boolean fromVariables) {

    /** A JWT that authenticates as the App itself, which can do little but ask for an installation's token. */
    Credential credential(Clock clock) {
        return new Credential() {
            @Override
            public String key() {
                return "app " + server.baseUrl() + " " + id;
            }

            @Override
            public String token() {
                // Backdated and short of GitHub's ten minutes, in case the clocks differ.
                var jwt = new SignedJWT(
                        new JWSHeader(JWSAlgorithm.RS256),
                        new JWTClaimsSet.Builder()
                                .issuer(id)
                                .issueTime(Date.from(clock.instant().minusSeconds(60)))
                                .expirationTime(Date.from(clock.instant().plusSeconds(480)))
                                .build());
                try {
                    jwt.sign(new RSASSASigner(key));
                } catch (JOSEException e) {
                    throw new IllegalStateException(e);
                }
                return jwt.serialize();
            }
        };
    }

    /** Reads PKCS#1, as GitHub issues it, or PKCS#8. Line ends may be written as a backslash and an n. */
    static PrivateKey keyFrom(String pem) {
        return requireNonNull(
                PemContent.of(pem.replace("\\r", "").replace("\\n", "\n")).getPrivateKey());
    }

    @Override
    public String toString() {
        return "GitHub App " + id;
    }
}
