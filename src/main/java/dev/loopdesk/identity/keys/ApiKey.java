package dev.loopdesk.identity.keys;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Keyword;
import dev.loopdesk.platform.Tokens;
import dev.loopdesk.platform.database.Owned;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.Entity;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lets a program act as its owner, within its scopes. Only its hash is kept. */
@Entity
public class ApiKey extends Owned {

    @Schema(name = "ApiKeyScope")
    public enum Scope implements Keyword {
        READ,
        WRITE,
        ADMIN,
        /** Fetches and finishes a model's external tasks, and can do nothing else. */
        EXTERNAL_TASKS;

        /** The widest of our scopes in an OAuth scope list. A list that names none of ours sets no limit. */
        static Scope widestIn(@Nullable String list) {
            List<String> asked = List.of(
                    requireNonNullElse(list, "").toLowerCase(Locale.ROOT).split("[\\s,]+"));
            return Stream.of(ADMIN, WRITE, READ)
                    .filter(scope -> asked.contains(scope.key()))
                    .findFirst()
                    .orElse(ADMIN);
        }
    }

    @Schema(name = "ApiKey")
    public record View(
            @Schema(description = "Also its client_id") String id,
            String name,
            @Schema(description = "How the key begins") String prefix,
            List<Scope> scopes,
            List<String> allowedAddresses,
            @Nullable Instant expiresAt,
            @Nullable Integer rateLimitPerMinute,
            @Nullable Instant lastUsedAt,
            @Nullable String lastUsedAddress,
            long useCount,
            Instant createdAt) {}

    private static final int SHOWN = 10;

    private String accountId;
    private String name;

    @SuppressWarnings("UnusedVariable") // Only queried.
    private String keyHash;

    private String prefix;
    private List<String> scopes;
    private List<String> allowedAddresses;
    private @Nullable Instant expiresAt;
    private @Nullable Integer rateLimitPerMinute;

    /** {@link KeyUsage} writes this, the address and the count. */
    private @Nullable Instant lastUsedAt;

    private @Nullable String lastUsedAddress;

    private long useCount;
    private Instant createdAt;

    protected ApiKey() {}

    ApiKey(Caller owner, String name, String key, List<Scope> scopes, KeyLimits limits, Instant now) {
        this.accountId = owner.id();
        this.name = name;
        this.keyHash = Tokens.hash(key);
        this.prefix = key.substring(0, SHOWN);
        this.scopes = scopes.stream().distinct().sorted().map(Scope::name).toList();
        this.allowedAddresses = limits.addresses();
        this.expiresAt = limits.expiresAt();
        this.rateLimitPerMinute = limits.perMinute();
        this.createdAt = now;
    }

    String accountId() {
        return accountId;
    }

    boolean worksFrom(String address, Instant now) {
        var limits = new KeyLimits(expiresAt, allowedAddresses, rateLimitPerMinute);
        return !limits.haveExpired(now) && limits.allow(address);
    }

    boolean has(Scope scope) {
        return scopes.contains(scope.name());
    }

    View view() {
        return new View(
                getId(),
                name,
                prefix,
                scopes.stream().map(Scope::valueOf).toList(),
                allowedAddresses,
                expiresAt,
                rateLimitPerMinute,
                lastUsedAt,
                lastUsedAddress,
                useCount,
                createdAt);
    }
}
