package dev.loopdesk.inbox;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.catalog.Projects;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.Transactions;
import dev.loopdesk.platform.audit.Audited;
import dev.loopdesk.platform.http.AddressGuard;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

@Service
public class Mailboxes {

    /** In a change, fields left out stay as they are. Giving a password or a token URL replaces the whole sign-in. */
    @Schema(name = "MailboxInput")
    public record Input(
            @Nullable String projectId,
            @Nullable String host,
            @Nullable Integer port,
            Mailbox.@Nullable Security security,
            @Nullable String username,
            @Nullable String folder,
            @Nullable String password,

            @Schema(description = "For OAuth 2 in place of a password") @Nullable
            String tokenUrl,

            @Nullable String clientId,
            @Nullable String clientSecret,

            @Schema(description = "Without one, client credentials are used") @Nullable
            String refreshToken,

            @Nullable String scope) {}

    private final Mailbox.Store store;
    private final MailFetcher fetcher;
    private final Projects projects;
    private final AddressGuard guard;
    private final SecretBox secrets;
    private final Transactions transactions;

    Mailboxes(
            Mailbox.Store store,
            MailFetcher fetcher,
            Projects projects,
            AddressGuard guard,
            SecretBox secrets,
            Transactions transactions) {
        this.store = store;
        this.fetcher = fetcher;
        this.projects = projects;
        this.guard = guard;
        this.secrets = secrets;
        this.transactions = transactions;
    }

    public List<Mailbox.View> list(Caller caller) {
        caller.require(Role.ADMIN);
        return store.findAllByOrderById().stream().map(Mailbox::view).toList();
    }

    public Mailbox.View show(Caller caller, String id) {
        return find(caller, id).view();
    }

    @Audited("mailbox.added")
    public Mailbox.View add(Caller caller, Input input) {
        caller.require(Role.ADMIN);
        return test(caller, transactions.call(() -> store.save(apply(new Mailbox(), input))
                .getId()));
    }

    @Audited("mailbox.changed")
    public Mailbox.View change(Caller caller, String id, Input input) {
        return test(
                caller, transactions.call(() -> apply(find(caller, id), input).getId()));
    }

    @Audited("mailbox.deleted")
    public void delete(Caller caller, String id) {
        transactions.run(() -> store.delete(find(caller, id)));
    }

    /** After the commit, so a server that is down does not lose what was entered. */
    private Mailbox.View test(Caller caller, String id) {
        fetcher.test(id);
        return show(caller, id);
    }

    private Mailbox apply(Mailbox mailbox, Input input) {
        Mailbox.View before = mailbox.view();
        var check = new FieldCheck();
        Mailbox.Security security = requireNonNullElse(input.security(), before.security());
        int usualPort = security == Mailbox.Security.TLS ? 993 : 143;
        var wanted = new Mailbox.View(
                before.id(),
                check.line("project_id", requireNonNullElse(input.projectId(), before.projectId()), 26),
                check.line("host", requireNonNullElse(input.host(), before.host()), 253)
                        .toLowerCase(Locale.ROOT),
                requireNonNullElse(input.port(), security == before.security() ? before.port() : usualPort),
                security,
                check.line("username", requireNonNullElse(input.username(), before.username()), 254),
                requireNonNullElse(check.optionalLine("folder", input.folder(), 200), before.folder()),
                null,
                null);
        check.that(projects.findById(wanted.projectId()).isPresent(), "project_id", "There is no such project.");
        check.that(wanted.port() > 0 && wanted.port() <= 65_535, "port", "Choose from 1 to 65,535.");
        check.that(wanted.host().matches("[a-z0-9.-]+"), "host", "Enter a host name such as imap.example.com.");
        guard.objectionTo((security == Mailbox.Security.NONE ? "http://" : "https://") + wanted.host())
                .ifPresent(objection -> check.that(
                        false, "host", objection.replace("Use https. Plain http", "Use TLS. A plain connection")));
        Optional<Mailbox.Login> login = loginIn(check, input);
        // A stored password is never sent to another server than the one it was entered for.
        check.that(
                login.isPresent() || wanted.host().equals(before.host()),
                "password",
                "Give a password, or a token URL for OAuth 2.");
        check.done();
        mailbox.change(wanted);
        login.ifPresent(given -> mailbox.keep(given, secrets));
        fetcher.begin(mailbox.getId());
        return mailbox;
    }

    private Optional<Mailbox.Login> loginIn(FieldCheck check, Input input) {
        String tokenUrl = check.optionalLine("token_url", input.tokenUrl(), 1000);
        if (tokenUrl == null) {
            return Optional.ofNullable(input.password())
                    .filter(password -> !password.isEmpty())
                    .map(password -> new Mailbox.Login(password, "", "", "", "", ""));
        }
        guard.objectionTo(tokenUrl).ifPresent(objection -> check.refuse("token_url", objection));
        return Optional.of(new Mailbox.Login(
                "",
                tokenUrl,
                check.line("client_id", input.clientId(), 300),
                check.line("client_secret", input.clientSecret(), 1000),
                requireNonNullElse(check.optionalLine("refresh_token", input.refreshToken(), 5000), ""),
                requireNonNullElse(check.optionalLine("scope", input.scope(), 500), "")));
    }

    private Mailbox find(Caller caller, String id) {
        caller.require(Role.ADMIN);
        return store.findById(id).orElseThrow(() -> Refused.notFound("mailbox"));
    }
}
