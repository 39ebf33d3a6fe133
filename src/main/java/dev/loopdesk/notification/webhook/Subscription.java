package dev.loopdesk.notification.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.database.ConfigurationEntity;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.Entity;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.Repository;
import org.springframework.security.crypto.keygen.KeyGenerators;

/** An endpoint that is told of ticket events. */
@Entity
public class Subscription extends ConfigurationEntity {

    @Schema(name = "Webhook")
    public record View(
            String id,
            String name,
            String url,
            List<String> events,
            boolean active,

            @Schema(description = "Shown only when it is made or rotated") @Nullable
            String secret,

            Instant createdAt) {}

    interface Store extends Repository<Subscription, String> {
        Subscription save(Subscription subscription);

        void delete(Subscription subscription);

        Optional<Subscription> findById(String id);

        @Query("from Subscription order by id")
        List<Subscription> all();
    }

    private static final String PREFIX = "whsec_";
    private static final Duration OVERLAP = Duration.ofDays(1);

    private String name = "";
    private String sealedUrl = "";
    private List<String> events = List.of();
    private boolean active = true;
    private String sealedSecret = "";
    private @Nullable String sealedOldSecret;
    private @Nullable Instant oldSecretUntil;
    private Instant createdAt;

    protected Subscription() {}

    Subscription(Instant now) {
        createdAt = now;
    }

    void change(String name, String sealedUrl, List<String> events, boolean active) {
        this.name = name;
        this.sealedUrl = sealedUrl;
        this.events = events;
        this.active = active;
    }

    static String newSecret() {
        return PREFIX
                + Base64.getEncoder()
                        .encodeToString(KeyGenerators.secureRandom(32).generateKey());
    }

    /** What a secret signs with: the Base64 after whsec_, or any other text as it is. Empty if that is no key. */
    static Optional<byte[]> keyIn(String secret) {
        try {
            return Optional.of(
                            secret.startsWith(PREFIX)
                                    ? Base64.getDecoder().decode(secret.substring(PREFIX.length()))
                                    : secret.getBytes(UTF_8))
                    .filter(key -> key.length > 0);
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    /** Sets the secret. The old one also signs for a day, so the receiver can switch without downtime. */
    void signWith(String secret, Instant now, SecretBox secrets) {
        if (sealedSecret.isEmpty() || !secrets.open(sealedSecret).equals(secret)) {
            sealedOldSecret = sealedSecret.isEmpty() ? null : sealedSecret;
            oldSecretUntil = now.plus(OVERLAP);
            sealedSecret = secrets.seal(secret);
        }
    }

    Stream<byte[]> secretsAt(Instant now, SecretBox secrets) {
        return Stream.concat(
                        Stream.of(sealedSecret),
                        Stream.ofNullable(sealedOldSecret).filter(old -> now.isBefore(requireNonNull(oldSecretUntil))))
                .map(stored -> keyIn(secrets.open(stored)).orElseThrow());
    }

    String url(SecretBox secrets) {
        return sealedUrl.isEmpty() ? "" : secrets.open(sealedUrl);
    }

    View view(SecretBox secrets, @Nullable String secret) {
        return new View(getId(), name, url(secrets), events, active, secret, createdAt);
    }
}
