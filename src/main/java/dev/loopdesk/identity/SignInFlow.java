package dev.loopdesk.identity;

import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import java.time.Clock;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;

/** The steps after a person has authenticated, by whichever method. Call it in a transaction. */
@Component
class SignInFlow {

    private final SignIns signIns;
    private final SignInPolicies policies;
    private final SingleSignOn singleSignOn;
    private final ApplicationEventPublisher events;
    private final UserDirectory directory;
    private final Clock clock;

    SignInFlow(
            SignIns signIns,
            SignInPolicies policies,
            SingleSignOn singleSignOn,
            ApplicationEventPublisher events,
            UserDirectory directory,
            Clock clock) {
        this.directory = directory;
        this.signIns = signIns;
        this.policies = policies;
        this.singleSignOn = singleSignOn;
        this.events = events;
        this.clock = clock;
    }

    SignIn.Begun admit(Account account, SignIn.Method method, Client client) {
        Person person = account.person();
        if (person.awaitingApproval()) {
            throw new Refused(
                    HttpStatus.FORBIDDEN,
                    "awaiting_approval",
                    "An admin has yet to approve your account. You will get a mail.");
        }
        if (method != SignIn.Method.SINGLE_SIGN_ON && !allowsLocally(person.role())) {
            throw new Refused(
                    HttpStatus.FORBIDDEN,
                    "sso_required",
                    "Your account signs in through single sign-on. Use its button on the sign-in page.");
        }
        SignInPolicy.View policy = policies.current();
        SignIn.Stage stage;
        if (person.mfaEnrolled()) {
            // A passkey counts as two factors: the device, and the PIN or biometric that unlocks it.
            stage = method == SignIn.Method.PASSKEY ? SignIn.Stage.COMPLETE : SignIn.Stage.SECOND_FACTOR;
        } else {
            stage = policy.demandsSecondFactorOf(person.role()) ? SignIn.Stage.ENROLMENT : SignIn.Stage.COMPLETE;
        }
        boolean offers = policies.suggestsSecondFactors()
                && method == SignIn.Method.PASSWORD
                && account.factors().offerEnrolment();
        return new SignIn.Begun(begin(account, method, stage, null, client).getId(), stage, offers);
    }

    /**
     * A sign-in through a project's application cannot add a second factor, so none is demanded of an account without
     * one.
     */
    SignIn.Begun admitToProject(Account account, String projectId, Client client) {
        SignIn.Stage stage = account.person().mfaEnrolled() ? SignIn.Stage.SECOND_FACTOR : SignIn.Stage.COMPLETE;
        return new SignIn.Begun(
                begin(account, SignIn.Method.APPLICATION, stage, projectId, client)
                        .getId(),
                stage,
                false);
    }

    SignIn.Begun complete(SignIn signIn) {
        signIn.complete(clock.instant());
        Person person = signIn.account().person();
        directory.noteSignIn(person, clock.instant());
        if (person.emailVerified()) {
            events.publishEvent(new Person.SignedIn(person.id(), person.email()));
        }
        return new SignIn.Begun(signIn.getId(), SignIn.Stage.COMPLETE, false);
    }

    boolean allowsLocally(Role role) {
        return role.includes(Role.ADMIN) || !singleSignOn.replacesLocalSignIn();
    }

    private SignIn begin(
            Account account, SignIn.Method method, SignIn.Stage stage, @Nullable String projectId, Client client) {
        if (account.person().disabled()) {
            throw Refused.forbidden("This account is disabled. Ask an admin to enable it.");
        }
        SignIn signIn = signIns.save(new SignIn(account, method, stage, projectId, client, clock.instant()));
        if (stage == SignIn.Stage.COMPLETE) {
            complete(signIn);
        }
        return signIn;
    }
}
