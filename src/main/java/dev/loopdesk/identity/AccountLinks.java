package dev.loopdesk.identity;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Tokens;
import dev.loopdesk.platform.Transactions;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Clock;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;

/** Redeems one-time account links. Viewing one changes nothing, since mail scanners fetch every link they see. */
@Service
public class AccountLinks {

    @Schema(name = "LinkUse", requiredProperties = "token")
    public record Use(
            @Schema(description = "The last part of the link") @Nullable
            String token,

            @Schema(description = "For a registration") @Nullable
            String name,

            @Schema(description = "For a registration, an invitation or a reset") @Nullable
            String password) {}

    private final AccountLink.Store links;
    private final AccountMails mails;
    private final LinkRequests requests;
    private final Accounts accounts;
    private final SignIns signIns;
    private final SecondFactors factors;
    private final SignInPolicies policies;
    private final SignInFlow signInFlow;
    private final Passwords passwords;
    private final Transactions transactions;
    private final Clock clock;

    AccountLinks(
            AccountLink.Store links,
            AccountMails mails,
            LinkRequests requests,
            Accounts accounts,
            SignIns signIns,
            SecondFactors factors,
            SignInPolicies policies,
            SignInFlow signInFlow,
            Passwords passwords,
            Transactions transactions,
            Clock clock) {
        this.links = links;
        this.mails = mails;
        this.requests = requests;
        this.accounts = accounts;
        this.signIns = signIns;
        this.factors = factors;
        this.policies = policies;
        this.signInFlow = signInFlow;
        this.passwords = passwords;
        this.transactions = transactions;
        this.clock = clock;
    }

    public AccountLink.View look(@Nullable String token) {
        return links.findByTokenHashAndExpiresAtAfter(
                        Tokens.hash(requireNonNullElse(token, "").strip()), clock.instant())
                .orElseThrow(AccountLinks::spent)
                .view();
    }

    /** Signs the person in. Empty if their account has been made, but waits for an admin's approval. */
    public Optional<SignIn.Begun> use(Use use, Client client) {
        AccountLink.View link = look(use.token());
        requests.requireOffered(link.purpose());
        var check = new FieldCheck();
        String name = link.purpose() == AccountLink.Purpose.REGISTRATION ? check.line("name", use.name(), 100) : "";
        String password = link.purpose().setsPassword() ? Passwords.check(check, "password", use.password()) : null;
        check.done();
        String hash = password == null ? null : passwords.hash(password);
        return transactions.call(() -> {
            if (!mails.withdrawLinksTo(link.email())) {
                throw spent();
            }
            Account account = accountFor(link, name);
            account.verifyEmail();
            if (hash != null) {
                account.changePassword(hash);
                signIns.deleteByAccount(account);
            }
            return account.person().awaitingApproval()
                    ? Optional.empty()
                    : Optional.of(signInFlow.admit(account, SignIn.Method.MAILED_LINK, client));
        });
    }

    private Account accountFor(AccountLink.View link, String name) {
        Optional<Account> known = accounts.findByEmail(link.email());
        if (known.isEmpty() && link.purpose() == AccountLink.Purpose.REGISTRATION) {
            Account account = accounts.save(new Account(name, link.email(), Role.USER, clock.instant()));
            if (policies.current().registration() == SignInPolicy.Registration.WITH_APPROVAL) {
                account.setAwaitingApproval(true);
                mails.askAdminsToApprove(account.person());
            }
            return account;
        }
        Account account = known.orElseThrow(AccountLinks::spent);
        if (link.purpose() == AccountLink.Purpose.RECOVERY) {
            account.enable();
            factors.clear(account);
        }
        return account;
    }

    private static Refused spent() {
        return new Refused(
                HttpStatus.NOT_FOUND,
                "link_expired",
                "This link is incomplete, has expired or has been used. Ask for a new one.");
    }
}
