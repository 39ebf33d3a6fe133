package dev.loopdesk.notification;

import dev.loopdesk.identity.AccountMail;
import dev.loopdesk.identity.People;
import dev.loopdesk.notification.channel.Channel;
import dev.loopdesk.platform.settings.Branding;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Mail about accounts. Its text may hold a link that signs in, so the delivery log hides it. */
@Component
class AccountMailer {

    public record TemplateVariables(String site, String about, String url) {}

    static final String PREFIX = "account_";

    private final Templates templates;
    private final Outbox outbox;
    private final Branding branding;
    private final People people;

    AccountMailer(Templates templates, Outbox outbox, Branding branding, People people) {
        this.templates = templates;
        this.outbox = outbox;
        this.branding = branding;
        this.people = people;
    }

    @EventListener
    void on(AccountMail mail) {
        String event = PREFIX + mail.topic();
        var facts = new TemplateVariables(branding.current().siteName(), mail.about(), mail.url());
        Templates.Rendered text = templates.renderShipped(event, facts);
        if (mail.topic().equals("approval_requested")) {
            people.withEmail(mail.recipient())
                    .ifPresent(admin -> outbox.tell(admin, Notice.of(event, text, mail.url(), ReaderRole.ADMIN)));
        } else {
            outbox.send(Channel.EMAIL, mail.recipient(), Notice.of(event, text, mail.url(), ReaderRole.ADDRESSEE));
        }
    }
}
