package dev.loopdesk.external;

import dev.loopdesk.identity.keys.KeyLimits;
import dev.loopdesk.identity.keys.KeyUsage;
import dev.loopdesk.platform.Tokens;
import dev.loopdesk.platform.database.Owned;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.Entity;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lets one project's application act for its customers. Of the secret, only the hash is kept. */
@Entity
public class ProjectKey extends Owned {

    @Schema(name = "ProjectKey")
    public record View(
            String id,
            String projectId,
            String name,
            @Schema(description = "For X-Api-Key") String key,

            @Schema(description = "For X-Api-Secret; shown only when it is made") @Nullable
            String secret,

            List<String> allowedIps,
            @Nullable Instant expiresAt,
            @Nullable Integer rateLimitPerMinute,
            @Nullable Instant lastUsedAt,
            @Nullable String lastUsedAddress,
            long useCount,
            Instant createdAt) {}

    private String projectId;
    private String name;
    private String key;
    private String secretHash;
    private List<String> allowedAddresses;
    private @Nullable Instant expiresAt;
    private @Nullable Integer rateLimitPerMinute;

    /** {@link KeyUsage} writes this, the address and the count. */
    private @Nullable Instant lastUsedAt;

    private @Nullable String lastUsedAddress;

    private long useCount;
    private Instant createdAt;

    protected ProjectKey() {}

    ProjectKey(String projectId, String name, String secret, KeyLimits limits, Instant now) {
        this.projectId = projectId;
        this.name = name;
        this.key = "ldp_" + Tokens.random().substring(0, 24);
        this.secretHash = Tokens.hash(secret);
        this.allowedAddresses = limits.addresses();
        this.expiresAt = limits.expiresAt();
        this.rateLimitPerMinute = limits.perMinute();
        this.createdAt = now;
    }

    KeyLimits limits() {
        return new KeyLimits(expiresAt, allowedAddresses, rateLimitPerMinute);
    }

    boolean hasSecret(String given) {
        return Tokens.hash(given).equals(secretHash);
    }

    View view(@Nullable String secret) {
        return new View(
                getId(),
                projectId,
                name,
                key,
                secret,
                allowedAddresses,
                expiresAt,
                rateLimitPerMinute,
                lastUsedAt,
                lastUsedAddress,
                useCount,
                createdAt);
    }
}
