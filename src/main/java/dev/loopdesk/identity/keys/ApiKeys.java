package dev.loopdesk.identity.keys;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import dev.loopdesk.identity.People;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Organizations;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Tokens;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.Repository;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
@Transactional
public class ApiKeys {

    @Schema(
            name = "ApiKeyInput",
            requiredProperties = {"name", "scopes"})
    public record Input(
            @Nullable String name,
            @Nullable List<ApiKey.Scope> scopes,

            @Schema(description = "A time, or a date for the start of that day in UTC")
            @JsonDeserialize(using = KeyLimits.Expiry.class)
            @Nullable
            Instant expiresAt,

            @Schema(description = "Addresses or blocks such as 10.0.0.0/8; any if left out")
            @JsonSetter(contentNulls = Nulls.SET)
            @Nullable
            List<String> allowedAddresses,

            @Schema(description = "The organization's api_rate_limit applies as well") @Nullable
            Integer rateLimitPerMinute) {}

    @Schema(name = "NewApiKey")
    public record Made(
            String id,
            String name,
            @Schema(description = "Shown this once") String key) {}

    /** The caller that a key acts as. Without the admin scope, an admin's key has only the manager role. */
    public record Holder(
            Caller caller,
            String keyId,
            boolean mayWrite,
            boolean isWorker,
            @Nullable Integer perMinute) {}

    interface Store extends Repository<ApiKey, String> {

        ApiKey save(ApiKey key);

        Optional<ApiKey> findById(String id);

        @Query("from ApiKey where keyHash = ?1")
        Optional<ApiKey> findByKeyHash(String hash);

        List<ApiKey> findByAccountIdOrderById(String accountId);

        int deleteByIdAndAccountId(String id, String accountId);
    }

    private static final String PREFIX = "ldk_";
    private static final int MOST = 50;

    private final Store store;
    private final People people;
    private final Clock clock;
    private final KeyUsage usage;
    private final Organizations organizations;

    ApiKeys(Store store, People people, Clock clock, KeyUsage usage, Organizations organizations) {
        this.store = store;
        this.people = people;
        this.clock = clock;
        this.usage = usage;
        this.organizations = organizations;
    }

    public List<ApiKey.View> list(Caller caller) {
        usage.write();
        return store.findByAccountIdOrderById(caller.id()).stream()
                .map(ApiKey::view)
                .toList();
    }

    public Made add(Caller caller, Input input) {
        List<ApiKey.Scope> scopes = requireNonNullElse(input.scopes(), List.of());
        var check = new FieldCheck();
        String name = check.line("name", input.name(), 100);
        check.that(
                store.findByAccountIdOrderById(caller.id()).size() < MOST,
                "name",
                "You have %d keys. Revoke one first.".formatted(MOST));
        check.that(!scopes.isEmpty(), "scopes", "Choose at least one of read, write and admin.");
        check.that(
                !scopes.contains(ApiKey.Scope.EXTERNAL_TASKS)
                        || Set.copyOf(scopes).size() == 1,
                "scopes",
                "A key for external tasks has no other scope.");
        KeyLimits limits = KeyLimits.checked(
                check,
                input.expiresAt(),
                "allowed_addresses",
                input.allowedAddresses(),
                input.rateLimitPerMinute(),
                clock.instant());
        check.done();
        if (scopes.contains(ApiKey.Scope.ADMIN) || scopes.contains(ApiKey.Scope.EXTERNAL_TASKS)) {
            caller.require(Role.ADMIN);
        }
        String key = PREFIX + Tokens.random();
        return new Made(
                store.save(new ApiKey(caller, name, key, scopes, limits, clock.instant()))
                        .getId(),
                name,
                key);
    }

    public void revoke(Caller caller, String id) {
        if (store.deleteByIdAndAccountId(id, caller.id()) == 0) {
            throw Refused.notFound("key");
        }
    }

    public static boolean looksLikeOne(String token) {
        return token.startsWith(PREFIX);
    }

    public Optional<Organization> organizationOf(String key) {
        return organizations.owning("api_key", "key_hash", Tokens.hash(key));
    }

    public Optional<Holder> holderOf(String key, String address) {
        return store.findByKeyHash(Tokens.hash(key)).flatMap(found -> use(found, ApiKey.Scope.ADMIN, address));
    }

    /** For an access token that was issued for the key. {@code atMost} is the token's scope, which may be narrower. */
    Optional<Holder> holderOfId(String keyId, ApiKey.Scope atMost, String address) {
        return store.findById(keyId).flatMap(found -> use(found, atMost, address));
    }

    private Optional<Holder> use(ApiKey key, ApiKey.Scope atMost, String address) {
        return people.withId(key.accountId())
                .filter(person -> !person.disabled() && key.worksFrom(address, clock.instant()))
                .filter(person ->
                        !key.has(ApiKey.Scope.EXTERNAL_TASKS) || person.role().includes(Role.ADMIN))
                .map(person -> {
                    usage.count(KeyUsage.Table.API_KEY, key.getId(), address);
                    Role role = (key.has(ApiKey.Scope.ADMIN) && atMost == ApiKey.Scope.ADMIN)
                                    || !person.role().includes(Role.ADMIN)
                            ? person.role()
                            : Role.MANAGER;
                    if (key.has(ApiKey.Scope.EXTERNAL_TASKS)) {
                        return new Holder(
                                new Caller(person.id(), person.name(), person.email(), Role.USER, null, null),
                                key.getId(),
                                false,
                                true,
                                key.view().rateLimitPerMinute());
                    }
                    return new Holder(
                            new Caller(person.id(), person.name(), person.email(), role, null, null),
                            key.getId(),
                            atMost != ApiKey.Scope.READ && (key.has(ApiKey.Scope.WRITE) || key.has(ApiKey.Scope.ADMIN)),
                            false,
                            key.view().rateLimitPerMinute());
                });
    }
}
