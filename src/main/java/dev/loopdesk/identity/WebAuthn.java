package dev.loopdesk.identity;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.webauthn4j.WebAuthnManager;
import com.webauthn4j.converter.AttestedCredentialDataConverter;
import com.webauthn4j.converter.util.ObjectConverter;
import com.webauthn4j.credential.CredentialRecordImpl;
import com.webauthn4j.data.AuthenticationData;
import com.webauthn4j.data.AuthenticationParameters;
import com.webauthn4j.data.RegistrationData;
import com.webauthn4j.data.RegistrationParameters;
import com.webauthn4j.data.attestation.authenticator.AttestedCredentialData;
import com.webauthn4j.data.attestation.authenticator.AuthenticatorData;
import com.webauthn4j.data.attestation.statement.NoneAttestationStatement;
import com.webauthn4j.data.client.CollectedClientData;
import com.webauthn4j.data.client.Origin;
import com.webauthn4j.data.client.challenge.Challenge;
import com.webauthn4j.server.ServerProperty;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.Tokens;
import dev.loopdesk.platform.UsedTokens;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;

/**
 * The protocol behind passkeys. A challenge is signed instead of stored, so showing the sign-in page writes nothing.
 */
@Component
class WebAuthn {

    @SuppressWarnings("ArrayRecordComponent") // Passed along, never compared.
    record Credential(String id, byte[] data, long signCount) {}

    private static final Duration VALID = Duration.ofMinutes(10);
    private static final Pattern CHALLENGE = Pattern.compile("((\\d{1,12})\\.[\\w-]{43})\\.(\\p{XDigit}{64})");
    private static final Base64.Encoder BASE64 = Base64.getUrlEncoder().withoutPadding();

    private final WebAuthnManager manager = WebAuthnManager.createNonStrictWebAuthnManager();
    private final AttestedCredentialDataConverter storage = new AttestedCredentialDataConverter(new ObjectConverter());
    private final String key;

    private final Site site;
    private final UsedTokens usedTokens;

    private final Clock clock;

    WebAuthn(Site site, UsedTokens usedTokens, SecretBox secrets, Clock clock) {
        this.site = site;
        this.usedTokens = usedTokens;

        this.clock = clock;
        this.key = secrets.shared("passkey-challenge-key", Tokens::random);
    }

    /** {@code audience} is whom the challenge is for: a sign-in's id, or empty for anyone. */
    String challengeFor(String audience) {
        String text = clock.instant().plus(VALID).getEpochSecond() + "." + Tokens.random();
        return BASE64.encodeToString(
                (text + "." + Tokens.sign((text + audience).getBytes(UTF_8), key)).getBytes(UTF_8));
    }

    Credential register(String answer, String audience) {
        return checking(() -> {
            RegistrationData data = manager.parseRegistrationResponseJSON(answer);
            manager.verify(
                    data,
                    new RegistrationParameters(server(data.getCollectedClientData(), audience), null, false, true));
            AuthenticatorData<?> made =
                    requireNonNull(data.getAttestationObject()).getAuthenticatorData();
            AttestedCredentialData credential = requireNonNull(made.getAttestedCredentialData());
            return new Credential(
                    BASE64.encodeToString(credential.getCredentialId()),
                    storage.convert(credential),
                    made.getSignCount());
        });
    }

    String credentialIdIn(String answer) {
        return checking(() -> BASE64.encodeToString(
                manager.parseAuthenticationResponseJSON(answer).getCredentialId()));
    }

    /** Returns the authenticator's new signature count. As the only factor, a passkey needs a PIN or a biometric. */
    long verify(String answer, Credential known, String audience) {
        return checking(() -> {
            AuthenticationData data = manager.parseAuthenticationResponseJSON(answer);
            var record = new CredentialRecordImpl(
                    new NoneAttestationStatement(),
                    null,
                    null,
                    null,
                    known.signCount(),
                    storage.convert(known.data()),
                    null,
                    null,
                    null,
                    null);
            manager.verify(
                    data,
                    new AuthenticationParameters(
                            server(data.getCollectedClientData(), audience), record, null, audience.isEmpty(), true));
            return requireNonNull(data.getAuthenticatorData()).getSignCount();
        });
    }

    static Refused refused() {
        return Refused.invalid("passkey", "The passkey was not accepted. Try again.");
    }

    private ServerProperty server(@Nullable CollectedClientData client, String audience) {
        Challenge challenge = requireNonNull(client).getChallenge();
        Matcher parts = CHALLENGE.matcher(new String(challenge.getValue(), UTF_8));
        if (!parts.matches() || !Tokens.isSigned((parts.group(1) + audience).getBytes(UTF_8), key, parts.group(3))) {
            throw refused();
        }
        Instant expiry = Instant.ofEpochSecond(Long.parseLong(parts.group(2)));
        if (clock.instant().isAfter(expiry) || !usedTokens.spend(parts.group(1), expiry)) {
            throw refused();
        }
        return new ServerProperty(new Origin(site.url("")), site.host(), challenge);
    }

    /** The library reports a malformed answer with all kinds of exceptions. */
    private static <T> T checking(Supplier<T> step) {
        try {
            return step.get();
        } catch (DataAccessException e) {
            throw e;
        } catch (RuntimeException e) {
            throw refused();
        }
    }
}
