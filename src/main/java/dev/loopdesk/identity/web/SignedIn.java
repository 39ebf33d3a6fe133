package dev.loopdesk.identity.web;

import static java.util.Objects.requireNonNull;

import dev.loopdesk.identity.keys.ApiKeys;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.web.ApiRateLimit;
import java.util.stream.Stream;
import org.springframework.security.authentication.AbstractAuthenticationToken;
import org.springframework.security.core.authority.SimpleGrantedAuthority;

/** A caller in Spring Security's terms. */
final class SignedIn extends AbstractAuthenticationToken {

    /** Held by those who signed in themselves, and not with a key or through a project's application. */
    static final String IN_PERSON = "IN_PERSON";

    private final transient Caller caller;
    private final String credentialId;

    SignedIn(Caller caller) {
        this(
                caller,
                requireNonNull(caller.signInId()),
                caller.isInPerson() ? Stream.of(Caller.WRITES, IN_PERSON) : Stream.of(Caller.WRITES));
    }

    SignedIn(ApiKeys.Holder key) {
        this(
                key.caller(),
                key.keyId(),
                key.isWorker() ? Stream.of(Caller.WORKER) : key.mayWrite() ? Stream.of(Caller.WRITES) : Stream.empty());
        setDetails(new ApiRateLimit.Credential(key.keyId(), key.perMinute()));
    }

    private SignedIn(Caller caller, String credentialId, Stream<String> rights) {
        super(Stream.concat(rights, Stream.of(Role.values()).filter(caller::is).map(Role::name))
                .map(SimpleGrantedAuthority::new)
                .toList());
        this.caller = caller;
        this.credentialId = credentialId;
        setDetails(new ApiRateLimit.Credential(credentialId, null));
        setAuthenticated(true);
    }

    @Override
    public String getName() {
        return caller.id();
    }

    @Override
    public Caller getPrincipal() {
        return caller;
    }

    /** The id of the sign-in or the key. */
    @Override
    public String getCredentials() {
        return credentialId;
    }
}
