package dev.loopdesk.notification;

import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.Tokens;
import dev.loopdesk.platform.database.Owned;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.Entity;
import java.time.Instant;

/** A phone or a browser that takes push messages. */
@Entity
public class Device extends Owned {

    @Schema(name = "Device")
    public record View(String id, String name, Instant createdAt) {}

    private String accountId;

    private String name;

    @SuppressWarnings("UnusedVariable") // Only queried.
    private String tokenHash;

    private String sealedToken;
    private Instant createdAt;

    protected Device() {}

    Device(String accountId, String name, String token, SecretBox secrets, Instant now) {
        this.accountId = accountId;
        this.name = name;
        this.tokenHash = Tokens.hash(token);
        this.sealedToken = secrets.seal(token);
        this.createdAt = now;
    }

    String token(SecretBox secrets) {
        return secrets.open(sealedToken);
    }

    View view() {
        return new View(getId(), name, createdAt);
    }

    String accountId() {
        return accountId;
    }
}
