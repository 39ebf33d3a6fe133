package dev.loopdesk.notification;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.notification.channel.Channel;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.audit.Audited;
import dev.loopdesk.platform.settings.Branding;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
@Transactional
public class TemplateAdmin {

    @Schema(name = "NotificationTemplate")
    public record View(
            String id,
            String name,
            String description,
            List<Channel> channels,
            String subject,
            String body,
            List<String> variables,

            @Schema(description = "Null while it is the shipped text") @Nullable
            Instant updatedAt) {}

    /** Fields left out stay as they are. */
    @Schema(name = "NotificationTemplateInput")
    public record Input(@Nullable String subject, @Nullable String body) {}

    private final Templates templates;
    private final CustomTemplate.Store store;
    private final Outbox outbox;
    private final Branding branding;
    private final Clock clock;

    TemplateAdmin(Templates templates, CustomTemplate.Store store, Outbox outbox, Branding branding, Clock clock) {
        this.templates = templates;
        this.store = store;
        this.outbox = outbox;
        this.branding = branding;
        this.clock = clock;
    }

    /** The bell shows every template's text, though no template lists it as a channel. */
    public List<View> list(Caller caller, @Nullable Channel channel) {
        return Stream.of(Template.values())
                .map(template -> show(caller, template.key()))
                .filter(view -> channel == null
                        || channel == Channel.IN_APP
                        || view.channels().contains(channel))
                .toList();
    }

    public View show(Caller caller, String id) {
        Template template = find(caller, id);
        Templates.Source source = templates.sourceOf(template);
        return new View(
                template.key(),
                template.label(),
                template.occasion(),
                Channel.OUTWARD,
                source.subject(),
                source.body(),
                TemplateVariables.names(),
                store.of(template).map(CustomTemplate::updatedAt).orElse(null));
    }

    @Audited("template.changed")
    public View change(Caller caller, String id, Input input) {
        Template template = find(caller, id);
        Templates.Source source = checked(template, input);
        CustomTemplate custom = store.of(template).orElseGet(() -> new CustomTemplate(template));
        custom.write(source, clock.instant());
        store.save(custom);
        return show(caller, id);
    }

    @Audited("template.reset")
    public View reset(Caller caller, String id) {
        store.of(find(caller, id)).ifPresent(store::delete);
        return show(caller, id);
    }

    /** With sample data, and without saving. */
    public Templates.Rendered preview(Caller caller, String id, Input input) {
        Map<String, Object> variables = TemplateVariables.variablesOf(TemplateVariables.SAMPLE);
        variables.put("app_name", branding.current().siteName());
        return templates.render(checked(find(caller, id), input), variables);
    }

    public Delivery.View sendTest(Caller caller, String id, Input input) {
        return outbox.send(
                Channel.EMAIL,
                caller.email(),
                Notice.of(
                        find(caller, id).key(),
                        preview(caller, id, input),
                        TemplateVariables.SAMPLE.ticketUrl(),
                        ReaderRole.ADDRESSEE));
    }

    private Templates.Source checked(Template template, Input input) {
        Templates.Source before = templates.sourceOf(template);
        var check = new FieldCheck();
        var source = new Templates.Source(
                check.line("subject", requireNonNullElse(input.subject(), before.subject()), 500),
                check.paragraphs("body", requireNonNullElse(input.body(), before.body()), 20_000));
        check.done();
        templates.check(check, "subject", source.subject());
        templates.check(check, "body", source.body());
        check.done();
        return source;
    }

    private static Template find(Caller caller, String id) {
        caller.require(Role.ADMIN);
        return Template.withKey(id).orElseThrow(() -> Refused.notFound("template"));
    }
}
