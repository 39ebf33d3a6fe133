package dev.loopdesk.notification;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.identity.People;
import dev.loopdesk.identity.Person;
import dev.loopdesk.notification.channel.Content;
import dev.loopdesk.platform.settings.Branding;
import dev.loopdesk.ticket.Actor;
import dev.loopdesk.ticket.Cause;
import dev.loopdesk.ticket.Reply;
import dev.loopdesk.ticket.Ticket;
import java.time.Clock;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Renders a notice about a ticket, for one kind of reader. */
@Component
class NoticeWriter {

    /** What a notice is about: a reply, or else the text that its template is given. */
    record Topic(
            Template template,
            Ticket ticket,
            @Nullable Reply reply,
            @Nullable String actorId,
            Content.Occasion occasion) {

        static Topic of(Template template, Ticket ticket, Cause cause, String text) {
            return new Topic(
                    template,
                    ticket,
                    null,
                    cause.actor().id(),
                    new Content.Occasion(cause.actor().name(), text));
        }

        static Topic of(Ticket ticket, Reply reply) {
            return new Topic(
                    reply.isInternal() ? Template.NOTE_ADDED : Template.REPLY_ADDED,
                    ticket,
                    reply,
                    reply.author().id(),
                    new Content.Occasion(reply.author().name(), ""));
        }

        Topic as(Template other) {
            return new Topic(other, ticket, reply, actorId, occasion);
        }
    }

    private final Templates templates;
    private final People people;
    private final Branding branding;
    private final Clock clock;

    NoticeWriter(Templates templates, People people, Branding branding, Clock clock) {
        this.templates = templates;
        this.people = people;
        this.branding = branding;
        this.clock = clock;
    }

    Notice write(Topic topic, ReaderRole reader, @Nullable String url) {
        Ticket ticket = topic.ticket();
        Reply reply = topic.reply();
        boolean forCustomer = reader == ReaderRole.CUSTOMER || reader == ReaderRole.COPY;
        String assignee = Optional.ofNullable(ticket.assigneeId())
                .flatMap(people::withId)
                .map(Person::name)
                .orElse("");
        var setting = new TemplateVariables.Setting(
                branding.current().siteName(),
                assignee,
                topic.occasion().actorName(),
                requireNonNullElse(url, ""),
                forCustomer,
                reply == null ? topic.occasion().text() : reply.body(),
                clock.instant());
        boolean byHand = forCustomer
                && reply != null
                && !reply.author().isCustomer()
                && reply.author().role() != Actor.Kind.PLUGIN;
        return new Notice(
                topic.template().key(),
                templates.render(topic.template(), TemplateVariables.of(ticket, setting)),
                url,
                reader,
                ticket,
                reply == null ? null : reply.getId(),
                byHand,
                topic.occasion());
    }
}
