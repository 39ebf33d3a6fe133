package dev.loopdesk.forge.access;

import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A webhook secret that rotates without downtime: the old one is accepted until an hour after the forge has the new.
 */
@Embeddable
public record WebhookSecret(
        @Column(name = "sealed_webhook_secret") String sealed,

        @Column(name = "sealed_old_webhook_secret") @Nullable
        String sealedOld,

        @Column(name = "old_webhook_secret_until") @Nullable Instant oldUntil) {

    private static final Duration OVERLAP = Duration.ofHours(1);

    public static WebhookSecret of(String sealed) {
        return new WebhookSecret(sealed, null, null);
    }

    /** If the forge never got the present secret, it is still using the one before. */
    public WebhookSecret rotatedTo(String next) {
        return new WebhookSecret(next, isUnconfirmed() ? sealedOld : sealed, null);
    }

    public WebhookSecret confirmedAt(Instant now) {
        return isUnconfirmed() ? new WebhookSecret(sealed, sealedOld, now.plus(OVERLAP)) : this;
    }

    public Optional<String> oldAt(Instant now) {
        return Optional.ofNullable(sealedOld).filter(old -> oldUntil == null || now.isBefore(oldUntil));
    }

    public boolean isUnconfirmed() {
        return sealedOld != null && oldUntil == null;
    }
}
