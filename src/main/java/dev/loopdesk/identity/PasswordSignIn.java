package dev.loopdesk.identity;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.RateLimits;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.Transactions;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;
import org.springframework.util.StringUtils;

/** Checks and changes passwords. */
@Service
public class PasswordSignIn {

    @Schema(requiredProperties = {"email", "password"})
    public record Credentials(
            @Nullable String email, @Nullable String password) {}

    @Schema(requiredProperties = {"current_password", "new_password"})
    public record PasswordChange(
            @Nullable String currentPassword, @Nullable String newPassword) {}

    private static final String WAY = "Password";

    // The tight limit is per IP address and account, so that a stranger cannot use it to lock the owner out.
    private static final RateLimits.Limit FOR_PAIR =
            new RateLimits.Limit("failed sign-ins", 10, Duration.ofMinutes(15));
    private static final RateLimits.Limit FOR_CLIENT =
            new RateLimits.Limit("failed sign-ins from your network", 100, Duration.ofMinutes(15));
    private static final RateLimits.Limit FOR_ACCOUNT =
            new RateLimits.Limit("failed sign-ins with this address", 100, Duration.ofMinutes(15));

    private final Accounts accounts;
    private final SignIns signIns;
    private final AccountMails mails;
    private final SignInFlow signInFlow;
    private final Passwords passwords;
    private final RateLimits limits;
    private final Transactions transactions;
    private final SignInProblems problems;

    PasswordSignIn(
            Accounts accounts,
            SignIns signIns,
            AccountMails mails,
            SignInFlow signInFlow,
            Passwords passwords,
            RateLimits limits,
            Transactions transactions,
            SignInProblems problems) {
        this.accounts = accounts;
        this.signIns = signIns;
        this.mails = mails;
        this.signInFlow = signInFlow;
        this.passwords = passwords;
        this.limits = limits;
        this.transactions = transactions;
        this.problems = problems;
    }

    public SignIn.Begun withPassword(Credentials credentials, Client client) {
        var check = new FieldCheck();
        String email = Text.emailAddress(check.line("email", credentials.email(), 254));
        check.that(StringUtils.hasLength(credentials.password()), "password", "This is required.");
        check.done();
        Account account = verify(email, requireNonNull(credentials.password()), client)
                .orElseThrow(() -> wrongCredentials(email, client));
        try {
            return admit(account, client);
        } catch (Refused e) {
            problems.noteRefusal(WAY, email, client, e.detail());
            throw e;
        }
    }

    /** Only admins learn which it was. An unknown address is not kept, since it may be a password in the wrong field. */
    private Refused wrongCredentials(String email, Client client) {
        Optional<Account> account = accounts.findByEmail(email);
        problems.noteRefusal(
                WAY,
                account.isPresent() ? email : "",
                client,
                account.map(found -> found.person().disabled()
                                ? "The account is disabled."
                                : found.passwordHash() == null
                                        ? "The account has no password."
                                        : "The password is wrong.")
                        .orElse("No account has the address that was typed."));
        return Refused.unauthorized("The e-mail address or the password is wrong.");
    }

    private SignIn.Begun admit(Account account, Client client) {
        if (account.isPasswordExpired()) {
            throw new Refused(
                    HttpStatus.FORBIDDEN,
                    "password_reset_required",
                    "An admin has asked you to choose a new password. Use the link in your mail, or ask for a new one.");
        }
        return transactions.call(() ->
                signInFlow.admit(accounts.findById(account.getId()).orElseThrow(), SignIn.Method.PASSWORD, client));
    }

    public boolean hasPassword(Caller caller) {
        return accounts.findById(caller.id()).map(Account::passwordHash).isPresent();
    }

    /** Also ends the caller's other sign-ins, since a stolen password is the usual reason. */
    public void changePassword(Caller caller, PasswordChange change, Client client) {
        var check = new FieldCheck();
        String password = Passwords.check(check, "new_password", change.newPassword());
        String current = requireNonNullElse(change.currentPassword(), "");
        check.that(
                verify(caller.email(), current, client)
                        .filter(account -> !account.isPasswordExpired())
                        .isPresent(),
                "current_password",
                "This is not your password.");
        check.done();
        String hash = passwords.hash(password);
        transactions.run(() -> {
            accounts.findById(caller.id()).orElseThrow().changePassword(hash);
            signIns.findByAccountIdOrderByIdDesc(caller.id()).stream()
                    .map(SignIn::getId)
                    .filter(id -> !id.equals(caller.signInId()))
                    .forEach(signIns::deleteById);
            mails.withdrawLinksTo(caller.email());
        });
    }

    private Optional<Account> verify(String email, String password, Client client) {
        // Counted before the check and refunded on success, so that parallel guesses cannot slip past the limit.
        List<Map.Entry<RateLimits.Limit, String>> counted = List.of(
                Map.entry(FOR_PAIR, client.address() + " " + email),
                Map.entry(FOR_CLIENT, client.address()),
                Map.entry(FOR_ACCOUNT, email));
        counted.forEach(use -> limits.take(use.getKey(), use.getValue()));
        Optional<Account> account =
                accounts.findByEmail(email).filter(found -> !found.person().disabled());
        if (!passwords.matches(password, account.map(Account::passwordHash).orElse(null))) {
            return Optional.empty();
        }
        counted.forEach(use -> limits.giveBack(use.getKey(), use.getValue()));
        return account;
    }
}
