package dev.loopdesk.identity;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.audit.Audited;
import dev.loopdesk.platform.database.RowLocks;
import dev.loopdesk.platform.paging.Finder;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.EntityManager;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.util.StringUtils;

/** Lists, changes and removes accounts. */
@Service
@Transactional
public class AccountAdmin {

    /** Fields left out stay as they are, and so does an empty password. */
    @Schema(name = "UserChange")
    public record Change(
            @Nullable String name,
            @Nullable String email,
            @Nullable String password,
            @Nullable Role role,
            @Nullable Boolean disabled,

            @Schema(description = "true lets someone in who has registered") @Nullable
            Boolean approved,

            @Schema(description = "true ends the password and mails a link for a new one") @Nullable
            Boolean forcePasswordReset,

            @Schema(description = "true removes all second factors") @Nullable
            Boolean resetMfa,

            @Schema(description = "Empty removes it") @Nullable
            String phone,

            @Schema(description = "Empty removes it") @Nullable
            String department) {

        public static Change of(
                @Nullable String name, @Nullable String email, @Nullable Role role, @Nullable Boolean disabled) {
            return new Change(name, email, null, role, disabled, null, null, null, null, null);
        }

        public Change withDetails(@Nullable String newPhone, @Nullable String newDepartment) {
            return new Change(
                    name,
                    email,
                    password,
                    role,
                    disabled,
                    approved,
                    forcePasswordReset,
                    resetMfa,
                    newPhone,
                    newDepartment);
        }
    }

    private static final Finder.By<Account> NEWEST =
            new Finder.By<>("createdAt", account -> account.person().createdAt(), true);

    private final Accounts accounts;
    private final SignIns signIns;
    private final Passwords passwords;
    private final EntityManager entities;
    private final ApplicationEventPublisher events;
    private final NewAccounts newAccounts;
    private final RowLocks locks;
    private final AccountMails mails;
    private final SecondFactors factors;
    private final SignInProblems problems;

    AccountAdmin(
            Accounts accounts,
            SignIns signIns,
            Passwords passwords,
            EntityManager entities,
            ApplicationEventPublisher events,
            NewAccounts newAccounts,
            RowLocks locks,
            AccountMails mails,
            SecondFactors factors,
            SignInProblems problems) {
        this.accounts = accounts;
        this.signIns = signIns;
        this.passwords = passwords;
        this.entities = entities;
        this.events = events;
        this.newAccounts = newAccounts;
        this.locks = locks;
        this.mails = mails;
        this.factors = factors;
        this.problems = problems;
    }

    public Paged<Person> list(
            Caller caller, @Nullable Role role, @Nullable String words, @Nullable Boolean active, Paging paging) {
        caller.require(Role.ADMIN);
        return new Finder<>(entities, Account.class)
                .where("e.role = ?", role)
                .where("e.disabled <> ?", active)
                .containing(words, "name", "email", "department", "phone")
                .page(NEWEST, paging)
                .map(Account::person);
    }

    public Person show(Caller caller, String id) {
        return find(caller, id).person();
    }

    @Audited("user.changed")
    public Person change(Caller caller, String id, Change change) {
        return apply(caller, lockAccount(caller, id), change, false);
    }

    /** A directory must be able to take away whoever set it up, as long as another admin remains. */
    @Audited("user.changed")
    public Person changeForDirectory(Caller caller, String id, Change change) {
        return apply(caller, lockAccount(caller, id), change, true);
    }

    @Audited("user.deleted")
    public Person deleteForDirectory(Caller caller, String id) {
        return delete(caller, lockAccount(caller, id), true);
    }

    private Person apply(Caller caller, Account account, Change change, boolean mayLeave) {
        Person before = account.person();
        Role role = requireNonNullElse(change.role(), before.role());
        boolean disabled = requireNonNullElse(change.disabled(), before.disabled());
        caller.require(before.role());
        caller.require(role);
        if (before.id().equals(caller.id()) && (disabled || role != before.role())) {
            requireMayLeave(caller, mayLeave, "You cannot disable your own account or change its role.");
        }

        var check = new FieldCheck();
        String name = check.line("name", requireNonNullElse(change.name(), before.name()), 100);
        String email = check.emailAddress("email", requireNonNullElse(change.email(), before.email()));
        String password =
                StringUtils.hasLength(change.password()) ? Passwords.check(check, "password", change.password()) : null;
        check.that(
                !Boolean.FALSE.equals(change.approved()) || before.awaitingApproval() || disabled,
                "approved",
                "An approval cannot be taken back. Disable the account to keep them out.");
        account.describe(check, change.phone(), change.department());
        check.done();
        if (!email.equals(before.email())) {
            newAccounts.requireFree(email);
        }
        if (password != null || !email.equals(before.email()) || role != before.role()) {
            // An admin may have kept an invitation link, which must not give access to a higher role later.
            mails.withdrawLinksTo(before.email());
            mails.withdrawLinksTo(email);
        }
        account.change(name, email, role, disabled);
        if (password != null) {
            account.changePassword(passwords.hash(password));
        }
        if (password != null || disabled) {
            signIns.deleteByAccount(account);
        }
        carryOut(change, account);
        announce(before, account.person());
        return account.person();
    }

    private void carryOut(Change change, Account account) {
        if (Boolean.TRUE.equals(change.approved()) && account.person().awaitingApproval()) {
            account.setAwaitingApproval(false);
            mails.tellOfApproval(account.person());
        }
        if (Boolean.TRUE.equals(change.forcePasswordReset())) {
            account.expirePassword();
            signIns.deleteByAccount(account);
            mails.sendLink(
                    account.passwordHash() == null
                            ? AccountLink.Purpose.INVITATION
                            : AccountLink.Purpose.PASSWORD_RESET,
                    account.person().email());
        }
        if (Boolean.TRUE.equals(change.resetMfa())) {
            factors.clear(account);
        }
    }

    private void announce(Person before, Person after) {
        if (!before.email().equals(after.email())) {
            events.publishEvent(new Person.AddressChanged(after.id()));
        }
        if (before.worksTickets() && !after.worksTickets()) {
            events.publishEvent(new Person.LeftStaff(after.id()));
        } else if (before.worksTickets() && after.role() != before.role()) {
            events.publishEvent(new Person.RoleChanged(after.id()));
        }
    }

    /** Null leaves the phone number as it is. */
    public Person changeOwn(Caller caller, @Nullable String typedName, @Nullable String phone) {
        var check = new FieldCheck();
        String name = check.line("name", typedName, 100);
        Account account = accounts.findById(caller.id()).orElseThrow();
        account.describe(check, phone, null);
        check.done();
        account.rename(name);
        return account.person();
    }

    /** Their tickets and replies stay, under the name they had. */
    @Audited("user.deleted")
    public Person delete(Caller caller, String id) {
        return delete(caller, lockAccount(caller, id), false);
    }

    private Person delete(Caller caller, Account account, boolean mayLeave) {
        caller.require(account.person().role());
        if (account.getId().equals(caller.id())) {
            requireMayLeave(caller, mayLeave, "You cannot delete your own account.");
        }
        events.publishEvent(new Person.LeftStaff(account.getId()));
        remove(account);
        return account.person();
    }

    private void requireMayLeave(Caller caller, boolean mayLeave, String otherwise) {
        if (!mayLeave) {
            throw Refused.conflict("own_account", otherwise);
        }
        if (!accounts.hasAdminBeside(caller.id())) {
            throw Refused.conflict("last_admin", "This is the last admin. Make someone else an admin first.");
        }
    }

    /** For erasing a customer. Returns the id that their account had, if they had one. */
    public Optional<String> eraseCustomer(String email) {
        problems.forget(email);
        return accounts.findByEmail(email).map(account -> {
            if (account.person().role() != Role.USER) {
                throw Refused.conflict(
                        "staff_account", "This address belongs to a member of staff. Delete their account first.");
            }
            remove(account);
            return account.getId();
        });
    }

    /**
     * Serializes changes to accounts. Nobody can remove themselves, but two admins who removed each other at the same
     * moment would leave none.
     */
    private Account lockAccount(Caller caller, String id) {
        locks.advisoryLock("accounts " + Organization.currentId());
        if (accounts.findById(caller.id())
                .map(Account::person)
                .filter(self -> !self.disabled() && self.role() == caller.role())
                .isEmpty()) {
            throw Refused.conflict("last_admin", "Your own account was changed just now.");
        }
        return find(caller, id);
    }

    private void remove(Account account) {
        mails.withdrawLinksTo(account.person().email());
        signIns.deleteByAccount(account);
        entities.remove(account);
    }

    private Account find(Caller caller, String id) {
        caller.require(Role.ADMIN);
        return accounts.findById(id).orElseThrow(() -> Refused.notFound("user"));
    }
}
