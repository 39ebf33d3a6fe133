package dev.loopdesk.identity;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.Transactions;
import dev.loopdesk.platform.database.RowLocks;
import dev.loopdesk.platform.settings.Branding;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;

/** Adds, checks and removes second factors. {@link Passkeys} has the parts that are specific to passkeys. */
@Service
public class SecondFactors {

    @Schema(name = "MfaCode", requiredProperties = "code")
    public record Code(
            @Schema(description = "From the authenticator app, or a recovery code") @Nullable
            String code) {}

    @Schema(name = "TotpSetup")
    public record Setup(
            String secret,
            String totpUri,
            @Schema(description = "A PNG as a data URL") String qrCode) {}

    @Schema(name = "RecoveryCodes")
    public record Recovery(
            @Schema(description = "Shown this once. Empty if the earlier ones still hold")
            List<String> recoveryCodes) {}

    @Schema(name = "SecondFactors")
    public record Standing(
            boolean totp,
            int passkeys,
            int recoveryCodesLeft,

            @Schema(description = "Whether the sign-in is recent enough to change them")
            boolean changeable) {

        public List<String> methods() {
            return Stream.of(
                            totp ? "totp" : "",
                            passkeys > 0 ? "webauthn" : "",
                            recoveryCodesLeft > 0 ? "backup_codes" : "")
                    .filter(method -> !method.isEmpty())
                    .toList();
        }
    }

    /** Whoever finds an unlocked browser must not be able to add a factor of their own. */
    private static final Duration RECENT = Duration.ofMinutes(15);

    private final Accounts accounts;
    private final SignIns signIns;
    private final Passkey.Store passkeys;
    private final OneTimeCodes codes;
    private final SignInFlow signInFlow;
    private final SignInPolicies policies;
    private final Branding branding;
    private final SecretBox secrets;
    private final RowLocks locks;
    private final Transactions transactions;
    private final Clock clock;

    SecondFactors(
            Accounts accounts,
            SignIns signIns,
            Passkey.Store passkeys,
            OneTimeCodes codes,
            SignInFlow signInFlow,
            SignInPolicies policies,
            Branding branding,
            SecretBox secrets,
            RowLocks locks,
            Transactions transactions,
            Clock clock) {
        this.accounts = accounts;
        this.signIns = signIns;
        this.passkeys = passkeys;
        this.codes = codes;
        this.signInFlow = signInFlow;
        this.policies = policies;
        this.branding = branding;
        this.secrets = secrets;
        this.locks = locks;
        this.transactions = transactions;
        this.clock = clock;
    }

    public Standing of(Caller caller) {
        Factors factors = accounts.findById(caller.id()).orElseThrow().factors();
        return new Standing(
                factors.sealedTotp().isPresent(),
                factors.passkeyCount(),
                factors.recoveryCodesLeft(),
                signInOf(caller).createdAt().plus(RECENT).isAfter(clock.instant()));
    }

    /** Finishes the caller's half-finished sign-in. */
    public SignIn.Begun verify(Caller caller, Code code) {
        return codes.guessing(caller.id(), () -> {
            codes.spend(lock(caller), code.code());
            return signInFlow.complete(signInOf(caller));
        });
    }

    /** Gives the same secret until it is confirmed, so that a mistyped code does not mean scanning again. */
    public Setup proposeTotp(Caller caller) {
        return transactions.call(() -> {
            Factors factors = lockToAdd(caller).factors();
            Totp totp =
                    factors.sealedNewTotp().map(secrets::open).map(Totp::new).orElseGet(Totp::random);
            factors.proposeTotp(secrets.seal(totp.secret()));
            String uri = totp.uri(branding.current().siteName(), caller.email());
            return new Setup(totp.secret(), uri, Totp.qrCodeOf(uri));
        });
    }

    public Recovery confirmTotp(Caller caller, Code code) {
        return codes.guessing(caller.id(), () -> {
            Account account = lockToAdd(caller);
            String sealed = account.factors()
                    .sealedNewTotp()
                    .orElseThrow(() -> Refused.conflict("wrong_state", "Begin the enrolment first."));
            account.factors().confirmTotp(codes.stepOf(sealed, code.code()).orElseThrow(OneTimeCodes::wrong));
            return added(caller, account);
        });
    }

    public void removeTotp(Caller caller, Code code) {
        codes.guessing(caller.id(), () -> {
            Account account = lock(caller);
            codes.spend(account, code.code());
            account.factors().removeTotp();
            requireEnough(account);
            return account;
        });
    }

    public Recovery renewRecoveryCodes(Caller caller) {
        return transactions.call(() -> {
            Account account = lockToChange(caller);
            if (!account.factors().isEnrolled()) {
                throw Refused.conflict("wrong_state", "Add an authenticator app or a passkey first.");
            }
            return new Recovery(codes.renewRecoveryCodes(account));
        });
    }

    /** Call it before adding any new way to sign in to the account. */
    public void requireRecentSignIn(Caller caller) {
        if (!of(caller).changeable()) {
            throw new Refused(
                    HttpStatus.FORBIDDEN,
                    "sign_in_again",
                    "This needs a sign-in from the last 15 minutes. Sign in again.");
        }
    }

    /** After a factor is added: completes a sign-in that waited for one, and issues recovery codes if none are left. */
    Recovery added(Caller caller, Account account) {
        SignIn signIn = signInOf(caller);
        if (signIn.isAt(SignIn.Stage.ENROLMENT, clock.instant())) {
            signInFlow.complete(signIn);
        }
        return new Recovery(account.factors().recoveryCodesLeft() == 0 ? codes.renewRecoveryCodes(account) : List.of());
    }

    void clear(Account account) {
        passkeys.deleteByAccountId(account.getId());
        account.factors().clear();
        signIns.deleteByAccount(account);
    }

    void requireEnough(Account account) {
        if (!account.factors().isEnrolled()
                && policies.current().demandsSecondFactorOf(account.person().role())) {
            throw Refused.conflict("mfa_required", "Your role needs a second factor. Add another one first.");
        }
    }

    Account lockToAdd(Caller caller) {
        if (!policies.current().mfaEnabled()) {
            throw Refused.conflict(
                    "mfa_disabled", "Second factors are off. An admin turns them on under Admin, Settings.");
        }
        Account account = lockToChange(caller);
        // A password alone began this sign-in, and the account has got a factor since.
        if (account.factors().isEnrolled() && !signInOf(caller).isAt(SignIn.Stage.COMPLETE, clock.instant())) {
            throw Refused.unauthorized("Sign in again.");
        }
        return account;
    }

    Account lockToChange(Caller caller) {
        Account account = lock(caller);
        requireRecentSignIn(caller);
        return account;
    }

    SignIn signInOf(Caller caller) {
        return Optional.ofNullable(caller.signInId())
                .flatMap(signIns::findById)
                .orElseThrow(() -> Refused.unauthorized("Sign in again."));
    }

    private Account lock(Caller caller) {
        return locks.lock(Account.class, caller.id()).orElseThrow();
    }
}
