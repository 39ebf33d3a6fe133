package dev.loopdesk.identity;

import dev.loopdesk.platform.Install;
import dev.loopdesk.platform.Organizations;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.Transactions;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Recovery for an admin who has lost password, mail and second factor. Using it requires access to the server. */
@Component
class AdminRecovery {

    private static final Logger LOG = LoggerFactory.getLogger(AdminRecovery.class);

    private final Install install;
    private final Organizations organizations;
    private final People people;
    private final AccountMails mails;
    private final Transactions transactions;

    AdminRecovery(
            Install install,
            Organizations organizations,
            People people,
            AccountMails mails,
            Transactions transactions) {
        this.install = install;
        this.organizations = organizations;
        this.people = people;
        this.mails = mails;
        this.transactions = transactions;
    }

    @EventListener(ApplicationReadyEvent.class)
    void printLinks() {
        install.text("ADMIN_RECOVERY_EMAIL").map(Text::emailAddress).ifPresent(email -> {
            List<String> links = organizations.all().stream()
                    .flatMap(organization -> organization.call(() -> linkFor(email)).stream())
                    .toList();
            if (links.isEmpty()) {
                LOG.warn("ADMIN_RECOVERY_EMAIL is set, but no admin has that address");
            }
            // Printed past the logging system, which may ship its lines elsewhere.
            links.forEach(link -> System.out.printf(
                    "%n  Recover %s here, within an hour. Then unset ADMIN_RECOVERY_EMAIL.%n%n    %s%n%n",
                    email, link));
        });
    }

    private Optional<String> linkFor(String email) {
        return transactions.call(() -> people.withEmail(email)
                .filter(person -> person.role().includes(Role.ADMIN))
                .map(admin -> mails.newLink(AccountLink.Purpose.RECOVERY, email)));
    }
}
