package dev.loopdesk.identity;

import com.github.kagkarlsson.scheduler.task.Task;
import dev.loopdesk.platform.BackgroundWork;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.Tokens;
import java.time.Clock;
import java.time.Duration;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Component;

/** Makes links and has them mailed. Call it in a transaction. */
@Component
class AccountMails {

    private final AccountLink.Store links;
    private final People people;
    private final ApplicationEventPublisher events;
    private final Site site;
    private final Clock clock;

    AccountMails(AccountLink.Store links, People people, ApplicationEventPublisher events, Site site, Clock clock) {
        this.links = links;
        this.people = people;
        this.events = events;
        this.site = site;
        this.clock = clock;
    }

    String newLink(AccountLink.Purpose purpose, String email) {
        String token = Tokens.random();
        links.save(new AccountLink(token, purpose, email, clock.instant()));
        return site.url("/login/link/" + token);
    }

    /** Returns the link. */
    String sendLink(AccountLink.Purpose purpose, String email) {
        String url = newLink(purpose, email);
        events.publishEvent(new AccountMail(purpose.key(), email, email, url));
        return url;
    }

    /** Deletes the unused links for this address, and returns whether there were any. */
    boolean withdrawLinksTo(String email) {
        return links.deleteAllTo(email) > 0;
    }

    void askAdminsToApprove(Person newcomer) {
        people.staff().stream()
                .filter(person -> person.role().includes(Role.ADMIN))
                .forEach(admin -> events.publishEvent(new AccountMail(
                        "approval_requested",
                        admin.email(),
                        newcomer.email(),
                        site.url("/admin/users/" + newcomer.id()))));
    }

    void tellOfApproval(Person person) {
        events.publishEvent(new AccountMail("approved", person.email(), person.email(), site.url("/login")));
    }

    @Bean
    Task<Void> purgeAccountLinks(BackgroundWork background) {
        return background.every(Duration.ofDays(1), "purge-account-links", () -> links.deleteExpired(clock.instant()));
    }
}
