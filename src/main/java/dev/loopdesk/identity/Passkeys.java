package dev.loopdesk.identity;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.Transactions;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Clock;
import java.util.List;
import org.springframework.stereotype.Service;

/** Passkeys, as a second factor and for signing in without a password. */
@Service
public class Passkeys {

    /** What a browser needs to create or use a passkey. */
    @Schema(name = "PasskeyChallenge")
    public record Prompt(String challenge, String rpId, List<String> credentialIds) {}

    private static final int MOST = 20;

    private final Passkey.Store store;
    private final WebAuthn webAuthn;
    private final SecondFactors factors;
    private final Accounts accounts;
    private final SignInFlow signInFlow;
    private final Site site;
    private final Transactions transactions;
    private final Clock clock;

    Passkeys(
            Passkey.Store store,
            WebAuthn webAuthn,
            SecondFactors factors,
            Accounts accounts,
            SignInFlow signInFlow,
            Site site,
            Transactions transactions,
            Clock clock) {
        this.store = store;
        this.webAuthn = webAuthn;
        this.factors = factors;
        this.accounts = accounts;
        this.signInFlow = signInFlow;
        this.site = site;
        this.transactions = transactions;
        this.clock = clock;
    }

    public List<Passkey.View> list(Caller caller) {
        return store.findByAccountIdOrderById(caller.id()).stream()
                .map(Passkey::view)
                .toList();
    }

    public Prompt promptForAnyone() {
        return new Prompt(webAuthn.challengeFor(""), site.host(), List.of());
    }

    public Prompt promptFor(Caller caller) {
        return new Prompt(
                webAuthn.challengeFor(requireNonNull(caller.signInId())),
                site.host(),
                store.findByAccountIdOrderById(caller.id()).stream()
                        .map(passkey -> passkey.credential().id())
                        .toList());
    }

    /** {@code answer} is the JSON of the browser's PublicKeyCredential, here and below. */
    public SecondFactors.Recovery add(Caller caller, String typedName, String answer) {
        return transactions.call(() -> {
            Account account = factors.lockToAdd(caller);
            int count = account.factors().passkeyCount();
            var check = new FieldCheck();
            String name = requireNonNullElse(check.optionalLine("name", typedName, 60), "Passkey " + (count + 1));
            check.that(count < MOST, "name", "You have %d passkeys. Remove one first.".formatted(MOST));
            check.done();
            store.save(new Passkey(
                    caller.id(), name, webAuthn.register(answer, requireNonNull(caller.signInId())), clock.instant()));
            account.factors().countPasskeys(count + 1);
            return factors.added(caller, account);
        });
    }

    public void remove(Caller caller, String id) {
        transactions.run(() -> {
            Account account = factors.lockToChange(caller);
            if (store.deleteByIdAndAccountId(id, caller.id()) == 0) {
                throw Refused.notFound("passkey");
            }
            account.factors().countPasskeys(account.factors().passkeyCount() - 1);
            factors.requireEnough(account);
        });
    }

    public SignIn.Begun signIn(String answer, Client client) {
        return transactions.call(() -> signInFlow.admit(
                accounts.findById(use(answer, "").accountId()).orElseThrow(), SignIn.Method.PASSKEY, client));
    }

    /** Finishes the caller's half-finished sign-in. */
    public SignIn.Begun verify(Caller caller, String answer) {
        return transactions.call(() -> {
            if (!use(answer, requireNonNull(caller.signInId())).accountId().equals(caller.id())) {
                throw WebAuthn.refused();
            }
            return signInFlow.complete(factors.signInOf(caller));
        });
    }

    private Passkey use(String answer, String audience) {
        Passkey passkey =
                store.findByCredentialId(webAuthn.credentialIdIn(answer)).orElseThrow(WebAuthn::refused);
        passkey.used(webAuthn.verify(answer, passkey.credential(), audience), clock.instant());
        return passkey;
    }
}
