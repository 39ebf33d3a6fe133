package dev.loopdesk.catalog;

import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Text;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PublicKey;
import java.security.spec.X509EncodedKeySpec;
import java.util.Base64;

/** The Ed25519 public key with which a project's application vouches for its users. */
final class SsoKey {

    private static final String FIELD = "sso_public_key";

    private SsoKey() {}

    /** Normalizes a pasted key to PEM, with or without its header lines and line breaks. */
    static String checked(String typed) {
        if (typed.contains("PRIVATE KEY")) {
            throw Refused.invalid(
                    FIELD, "This is the private key, which must stay with the application. Paste the public one.");
        }
        return "-----BEGIN PUBLIC KEY-----\n%s\n-----END PUBLIC KEY-----"
                .formatted(Base64.getEncoder().encodeToString(read(typed).getEncoded()));
    }

    static PublicKey read(String pem) {
        try {
            byte[] encoded =
                    Base64.getDecoder().decode(Text.line(pem).replaceAll("-{3,}[A-Z ]+-{3,}|\\\\[rn]|[\\s\\p{Z}]", ""));
            return KeyFactory.getInstance("Ed25519").generatePublic(new X509EncodedKeySpec(encoded));
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw Refused.invalid(FIELD, "This is no Ed25519 public key. Paste what 'openssl pkey -pubout' wrote.");
        }
    }
}
