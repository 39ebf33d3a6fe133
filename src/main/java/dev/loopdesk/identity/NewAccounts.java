package dev.loopdesk.identity;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.audit.Audited;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Clock;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Opens the accounts that an admin adds or invites. */
@Service
@Transactional
public class NewAccounts {

    @Schema(
            name = "NewUser",
            requiredProperties = {"name", "email", "password"})
    public record NewAccount(
            @Nullable String name,
            @Nullable String email,
            @Nullable String password,
            @Nullable Role role,
            @Nullable String phone,
            @Nullable String department) {}

    @Schema(
            name = "NewInvitation",
            requiredProperties = {"name", "email"})
    public record Invitee(
            @Nullable String name,
            @Nullable String email,
            @Nullable Role role,
            @Nullable String phone,
            @Nullable String department) {}

    @Schema(name = "Invitation")
    public record Invited(
            String id,
            String name,
            String email,

            @Schema(description = "Also mailed. Works once, for 7 days")
            String url) {}

    private final Accounts accounts;
    private final Passwords passwords;
    private final AccountMails mails;
    private final Clock clock;

    NewAccounts(Accounts accounts, Passwords passwords, AccountMails mails, Clock clock) {
        this.accounts = accounts;
        this.passwords = passwords;
        this.mails = mails;
        this.clock = clock;
    }

    @Audited("user.added")
    public Person add(Caller caller, NewAccount request) {
        caller.require(Role.ADMIN);
        Role role = requireNonNullElse(request.role(), Role.USER);
        caller.require(role);
        return create(request, role);
    }

    /** Makes an account without a password, whose owner chooses one by a link. */
    @Audited("user.invited")
    public Invited invite(Caller caller, Invitee invitee) {
        caller.require(Role.ADMIN);
        caller.require(requireNonNullElse(invitee.role(), Role.USER));
        return invite(invitee);
    }

    /** Creates an account without a password or an invitation, for a directory that keeps the passwords itself. */
    @Audited("user.added")
    public Person provision(Caller caller, Invitee invitee) {
        caller.require(Role.ADMIN);
        caller.require(requireNonNullElse(invitee.role(), Role.USER));
        return open(new FieldCheck(), invitee).person();
    }

    Person create(NewAccount request, Role role) {
        var check = new FieldCheck();
        String password = Passwords.check(check, "password", request.password());
        Account account =
                open(check, new Invitee(request.name(), request.email(), role, request.phone(), request.department()));
        account.changePassword(passwords.hash(password));
        return account.person();
    }

    Invited invite(Invitee invitee) {
        Person person = open(new FieldCheck(), invitee).person();
        return new Invited(
                person.id(),
                person.name(),
                person.email(),
                mails.sendLink(AccountLink.Purpose.INVITATION, person.email()));
    }

    /** Validates and saves the account. Throws the errors collected in {@code check}, including the caller's. */
    private Account open(FieldCheck check, Invitee invitee) {
        String name = check.line("name", invitee.name(), 100);
        String email = check.emailAddress("email", invitee.email());
        var account = new Account(name, email, requireNonNullElse(invitee.role(), Role.USER), clock.instant());
        account.describe(check, invitee.phone(), invitee.department());
        check.done();
        requireFree(email);
        mails.withdrawLinksTo(email);
        return accounts.save(account);
    }

    void requireFree(String email) {
        if (accounts.findByEmail(email).isPresent()) {
            throw Refused.taken("email", "Another account has this address.");
        }
    }
}
