package dev.loopdesk.identity.keys;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.loopdesk.identity.People;
import dev.loopdesk.identity.Person;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Named;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.audit.Audited;
import dev.loopdesk.platform.paging.Finder;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.EntityManager;
import java.util.Map;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Every personal key is an OAuth 2 client. Here admins see and revoke those of all accounts. */
@Service
@Transactional
public class OAuthClients {

    @Schema(name = "OAuthClient")
    public record View(@JsonUnwrapped ApiKey.View key, Named owner) {}

    private static final Finder.By<ApiKey> NEWEST =
            new Finder.By<>("createdAt", key -> key.view().createdAt(), true);

    private final ApiKeys.Store store;
    private final People people;
    private final KeyUsage usage;
    private final EntityManager entities;

    OAuthClients(ApiKeys.Store store, People people, KeyUsage usage, EntityManager entities) {
        this.store = store;
        this.people = people;
        this.usage = usage;
        this.entities = entities;
    }

    public Paged<View> list(Caller caller, Paging paging) {
        caller.require(Role.ADMIN);
        usage.write();
        Paged<ApiKey> keys = new Finder<>(entities, ApiKey.class)
                .where(
                        "e.accountId not in (select a.id from Account a where a.role = ?)",
                        caller.is(Role.SUPER_ADMIN) ? null : Role.SUPER_ADMIN)
                .page(NEWEST, paging);
        Map<String, Person> owners =
                people.withIds(keys.data().stream().map(ApiKey::accountId).toList());
        return keys.map(key -> view(key, requireNonNull(owners.get(key.accountId()))));
    }

    @Audited("api_key.revoked")
    public View revoke(Caller caller, String id) {
        caller.require(Role.ADMIN);
        ApiKey key = store.findById(id).orElseThrow(() -> Refused.notFound("client"));
        Person owner = people.withId(key.accountId()).orElseThrow();
        caller.require(owner.role());
        entities.remove(key);
        return view(key, owner);
    }

    private static View view(ApiKey key, Person owner) {
        return new View(key.view(), new Named(owner.id(), owner.name()));
    }
}
