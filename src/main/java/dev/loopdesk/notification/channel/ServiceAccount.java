package dev.loopdesk.notification.channel;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import dev.loopdesk.platform.Refused;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;

/** The key file of a Google service account. */
record ServiceAccount(String projectId, String email, String keyId, PrivateKey key, String tokenUri) {

    static ServiceAccount read(String file) {
        try {
            JsonNode json = new ObjectMapper().readTree(file);
            byte[] key = Base64.getMimeDecoder()
                    .decode(json.path("private_key").asText().replaceAll("-----[A-Z ]+-----", ""));
            var account = new ServiceAccount(
                    json.path("project_id").asText(),
                    json.path("client_email").asText(),
                    json.path("private_key_id").asText(),
                    KeyFactory.getInstance("RSA").generatePrivate(new PKCS8EncodedKeySpec(key)),
                    json.path("token_uri").asText("https://oauth2.googleapis.com/token"));
            if (account.projectId.matches("[\\w.:-]+") && !account.email.isEmpty()) {
                return account;
            }
        } catch (JsonProcessingException | GeneralSecurityException | IllegalArgumentException e) {
            throw unreadable();
        }
        throw unreadable();
    }

    /** What is traded for an access token (RFC 7523). */
    SignedJWT assertion(String scope, Instant now) throws JOSEException {
        var jwt = new SignedJWT(
                new JWSHeader.Builder(JWSAlgorithm.RS256)
                        .type(JOSEObjectType.JWT)
                        .keyID(keyId)
                        .build(),
                new JWTClaimsSet.Builder()
                        .issuer(email)
                        .audience(tokenUri)
                        .claim("scope", scope)
                        .issueTime(Date.from(now))
                        .expirationTime(Date.from(now.plus(Duration.ofHours(1))))
                        .build());
        jwt.sign(new RSASSASigner(key));
        return jwt;
    }

    @Override
    public String toString() {
        return email;
    }

    private static Refused unreadable() {
        return Refused.invalid("secret", "Paste the whole JSON key file of a service account.");
    }
}
