package dev.loopdesk.identity;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.database.RowLocks;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Extends a program's sign-in, and rotates its refresh secret. */
@Service
public class SignInRenewal {

    public record Renewed(String signInId, String secret, Caller caller, Person person) {}

    private static final Duration LIFETIME = Duration.ofDays(7);

    private final SignIns signIns;
    private final RowLocks locks;
    private final Clock clock;

    SignInRenewal(SignIns signIns, RowLocks locks, Clock clock) {
        this.signIns = signIns;
        this.locks = locks;
        this.clock = clock;
    }

    @Transactional
    public Renewed first(SignIn.Begun signIn) {
        return renew(signIns.findById(signIn.id()).orElseThrow());
    }

    /** A secret that is used twice has been copied, so its whole sign-in ends. */
    @Transactional
    public Optional<Renewed> trade(String signInId, String secret) {
        return locks.lock(SignIn.class, signInId).flatMap(signIn -> {
            if (signIn.isAt(SignIn.Stage.COMPLETE, clock.instant()) && signIn.isRenewedBy(secret)) {
                return Optional.of(renew(signIn));
            }
            signIns.deleteById(signInId);
            return Optional.empty();
        });
    }

    private Renewed renew(SignIn signIn) {
        return new Renewed(
                signIn.getId(),
                signIn.renew(clock.instant().plus(LIFETIME)),
                signIn.caller(),
                signIn.account().person());
    }
}
