package dev.loopdesk.identity;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.loopdesk.platform.CannotStart;
import dev.loopdesk.platform.Install;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Organizations;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.StartupTask;
import dev.loopdesk.platform.Tokens;
import dev.loopdesk.platform.database.RowLocks;
import java.security.MessageDigest;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.event.EventListener;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Makes the first account: from the operator's variables, or through a link that works once. */
@Service
public class FirstAdmin implements StartupTask {

    private static final Logger LOG = LoggerFactory.getLogger(FirstAdmin.class);

    private final Accounts accounts;
    private final NewAccounts admin;
    private final SecretBox secrets;
    private final RowLocks locks;
    private final Install install;
    private final Site site;
    private final Organizations organizations;

    FirstAdmin(
            Accounts accounts,
            NewAccounts admin,
            SecretBox secrets,
            RowLocks locks,
            Install install,
            Site site,
            Organizations organizations) {
        this.accounts = accounts;
        this.admin = admin;
        this.secrets = secrets;
        this.locks = locks;
        this.install = install;
        this.site = site;
        this.organizations = organizations;
    }

    @Override
    public void prepare() {
        Optional<String> email = install.text("ADMIN_EMAIL");
        Optional<String> password = install.secret("ADMIN_PASSWORD");
        if (!isAwaited() || (email.isEmpty() && password.isEmpty())) {
            return;
        }
        try {
            admin.create(
                    new NewAccounts.NewAccount(
                            "Administrator", email.orElse(null), password.orElse(null), null, null, null),
                    Role.SUPER_ADMIN);
        } catch (Refused e) {
            throw new CannotStart(
                    "The first admin cannot be created. " + e.detail(),
                    "Correct ADMIN_EMAIL and ADMIN_PASSWORD, or unset both to get a setup link.");
        }
    }

    @EventListener(ApplicationReadyEvent.class)
    void sayWhereToGo() {
        LOG.info("Loopdesk is ready at {}", site.url(""));
        if (organizations.first().call(this::isAwaited)) {
            // Printed past the logging system, which may ship its lines elsewhere.
            System.out.printf(
                    "%n  Create the first admin here. The link works once:%n%n    %s%n%n",
                    site.url("/setup/" + token()));
        }
    }

    public boolean isAwaited() {
        return Organization.isInFirst() && !accounts.existsBy();
    }

    public void requireValid(String token) {
        if (!isAwaited() || !MessageDigest.isEqual(token.getBytes(UTF_8), token().getBytes(UTF_8))) {
            throw new Refused(HttpStatus.NOT_FOUND, "not_found", "This setup link is wrong or has been used.");
        }
    }

    @Transactional
    public Person create(String token, NewAccounts.NewAccount request) {
        locks.advisoryLock("first-admin");
        requireValid(token);
        return admin.create(request, Role.SUPER_ADMIN);
    }

    private String token() {
        return secrets.shared("setup-link", Tokens::random);
    }
}
