package dev.loopdesk.federation;

import dev.loopdesk.identity.Client;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Tokens;
import dev.loopdesk.platform.Transactions;
import java.time.Clock;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.springframework.stereotype.Service;

/** Keeps the result of each provider's latest test. A test signs nobody in, and makes or links no account. */
@Service
public class TrialSignIns {

    private final TrialSignIn.Store store;
    private final Providers providers;
    private final Admission admission;
    private final Transactions transactions;
    private final Clock clock;

    TrialSignIns(
            TrialSignIn.Store store, Providers providers, Admission admission, Transactions transactions, Clock clock) {
        this.store = store;
        this.providers = providers;
        this.admission = admission;
        this.transactions = transactions;
        this.clock = clock;
    }

    public Optional<TrialSignIn.View> latest(Caller caller, String providerId) {
        return store.findByProviderId(providers.forAdmin(caller, providerId).getId())
                .map(TrialSignIn::view);
    }

    void begin(Provider provider, String state) {
        transactions.run(() -> {
            store.forget(provider.getId());
            store.save(new TrialSignIn(provider.getId(), state, clock.instant()));
        });
    }

    boolean await(String state) {
        return unfinished(state).isPresent();
    }

    /** Returns the page that shows the result. */
    String finish(Provider provider, String state, Supplier<Profile> asking, Client client) {
        Profile profile;
        try {
            profile = asking.get();
        } catch (Refused e) {
            return fail(state, e);
        }
        change(state, trial -> trial.heard(profile.claims()));
        try {
            Admission.Match match = admission.foresee(provider, profile, client);
            return change(state, trial -> trial.matched(match, profile.gap()));
        } catch (Refused e) {
            return change(state, trial -> trial.refused(RefusalCauses.of(provider, profile, e)));
        }
    }

    String fail(String state, Refused refusal) {
        return change(state, trial -> trial.refused(refusal.inWords()));
    }

    private String change(String state, Consumer<TrialSignIn> change) {
        return transactions.call(() -> {
            TrialSignIn trial = unfinished(state)
                    .orElseThrow(() -> Refused.unauthorized("The provider was changed or tested again meanwhile."));
            change.accept(trial);
            return trial.page();
        });
    }

    private Optional<TrialSignIn> unfinished(String state) {
        return store.findByStateHashAndOutcome(Tokens.hash(state), TrialSignIn.Outcome.UNFINISHED);
    }
}
