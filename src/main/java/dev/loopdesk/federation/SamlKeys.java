package dev.loopdesk.federation;

import com.onelogin.saml2.util.Util;
import dev.loopdesk.platform.CannotStart;
import dev.loopdesk.platform.Install;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.Text;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import java.util.Optional;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Our own keys for SAML: the operator's files, or else a pair that each organization makes when it first needs one. */
@Component
class SamlKeys {

    /** Requests are signed only with the operator's key, since a provider must have been told to expect that. */
    record Keys(
            @Nullable X509Certificate certificate,
            @Nullable X509Certificate next,
            @Nullable PrivateKey key,
            boolean signs) {}

    private static final Duration LIFETIME = Duration.ofDays(20 * 365);

    private final Install install;
    private final SecretBox secrets;
    private final Clock clock;

    SamlKeys(Install install, SecretBox secrets, Clock clock) {
        this.install = install;
        this.secrets = secrets;
        this.clock = clock;
        // A file that cannot be read should stop the start, not the first sign-in.
        operators();
    }

    Keys current() {
        return Optional.of(operators())
                .filter(keys -> Organization.isInFirst() && (keys.key() != null || keys.certificate() != null))
                .orElseGet(this::own);
    }

    private Keys operators() {
        try {
            String certificate = pemIn("SAML_CERT_FILE");
            String next = pemIn("SAML_NEXT_CERT_FILE");
            String key = pemIn("SAML_KEY_FILE");
            return new Keys(
                    certificate == null ? null : Util.loadCert(certificate),
                    next == null ? null : Util.loadCert(next),
                    key == null ? null : Util.loadPrivateKey(key),
                    key != null);
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            throw new CannotStart(
                    "A SAML key or certificate cannot be read: " + e,
                    "Point SAML_CERT_FILE and SAML_KEY_FILE at PEM files, the key without a passphrase.");
        }
    }

    private @Nullable String pemIn(String variable) throws IOException {
        Optional<String> file = install.text(variable);
        return file.isPresent() ? Text.paragraphs(Files.readString(Path.of(file.get()))) : null;
    }

    private Keys own() {
        String[] parts = secrets.shared(Organization.currentId() + "/saml-key", this::newPair)
                .split(" ", 2);
        try {
            return new Keys(Util.loadCert(parts[0]), null, Util.loadPrivateKey(parts[1]), false);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A self-signed certificate and its key, each in Base64, with a space between them. */
    private String newPair() {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
            generator.initialize(3072);
            KeyPair pair = generator.generateKeyPair();
            var name = new X500Name("CN=Loopdesk");
            Instant from = clock.instant().minus(Duration.ofDays(1));
            byte[] certificate = new JcaX509v3CertificateBuilder(
                            name,
                            BigInteger.valueOf(from.toEpochMilli()),
                            Date.from(from),
                            Date.from(from.plus(LIFETIME)),
                            name,
                            pair.getPublic())
                    .build(new JcaContentSignerBuilder("SHA256withRSA").build(pair.getPrivate()))
                    .getEncoded();
            return Base64.getEncoder().encodeToString(certificate) + " "
                    + Base64.getEncoder().encodeToString(pair.getPrivate().getEncoded());
        } catch (GeneralSecurityException | OperatorCreationException | IOException e) {
            throw new IllegalStateException(e);
        }
    }
}
