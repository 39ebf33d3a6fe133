package dev.loopdesk.identity;

import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.database.RowLocks;
import java.time.Clock;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Signs in people whom another system has authenticated. Its callers have verified that system's assertion. */
@Service
@Transactional(propagation = Propagation.MANDATORY)
public class FederatedSignIn {

    private final Accounts accounts;
    private final SignInFlow signInFlow;
    private final RowLocks locks;
    private final Clock clock;

    FederatedSignIn(Accounts accounts, SignInFlow signInFlow, RowLocks locks, Clock clock) {
        this.accounts = accounts;
        this.signInFlow = signInFlow;
        this.locks = locks;
        this.clock = clock;
    }

    /** The account with this address. One that is new has the given role and no password. */
    public Person accountFor(String email, String name, Role roleIfNew) {
        locks.advisoryLock("account " + email);
        return accounts.findByEmail(email)
                .orElseGet(() -> accounts.save(new Account(name, email, roleIfNew, clock.instant())))
                .person();
    }

    /** A project's application may vouch for customers only, and proves nothing about their address. */
    public SignIn.Begun admitToProject(String email, String name, String projectId, Client client) {
        Account account =
                accounts.findById(accountFor(email, name, Role.USER).id()).orElseThrow();
        if (account.person().role() != Role.USER) {
            throw Refused.forbidden("Staff cannot come in through an application. Use the sign-in page.");
        }
        account.rename(name);
        return signInFlow.admitToProject(account, projectId, client);
    }

    public SignIn.Begun admit(String accountId, @Nullable String name, @Nullable String verifiedEmail, Client client) {
        Account account = accounts.findById(accountId).orElseThrow();
        Optional.ofNullable(name).ifPresent(account::rename);
        if (account.person().email().equals(verifiedEmail)) {
            account.verifyEmail();
        }
        return signInFlow.admit(account, SignIn.Method.SINGLE_SIGN_ON, client);
    }
}
