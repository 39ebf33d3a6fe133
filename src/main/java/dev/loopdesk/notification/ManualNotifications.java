package dev.loopdesk.notification;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.notification.channel.Channel;
import dev.loopdesk.notification.channel.ChannelSetups;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.audit.Audited;
import dev.loopdesk.platform.settings.Branding;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Sends a template to a recipient that an admin or their program names. */
@Service
@Transactional
public class ManualNotifications {

    @Schema(
            name = "NotificationInput",
            requiredProperties = {"channel", "recipient", "template_id"})
    public record Sending(
            @Nullable Channel channel,

            @Schema(description = "An address, a phone number, a URL, or for push a user's id") @Nullable
            String recipient,

            @Nullable String templateId,
            @Nullable Map<String, String> variables,

            @Schema(description = "In place of the template's") @Nullable
            String subject) {}

    private final Templates templates;
    private final Outbox outbox;
    private final ChannelSetups setups;
    private final Devices devices;
    private final Branding branding;

    ManualNotifications(Templates templates, Outbox outbox, ChannelSetups setups, Devices devices, Branding branding) {
        this.templates = templates;
        this.outbox = outbox;
        this.setups = setups;
        this.devices = devices;
        this.branding = branding;
    }

    @Audited("notification.sent")
    public Delivery.View send(Caller caller, Sending sending) {
        caller.require(Role.ADMIN);
        var check = new FieldCheck();
        Channel channel = requireNonNullElse(sending.channel(), Channel.IN_APP);
        check.that(channel != Channel.IN_APP, "channel", "Choose one of: email, sms, push, slack, teams, webhook.");
        String recipient = setups.address(check, "recipient", channel, sending.recipient());
        List<String> addresses = channel == Channel.PUSH ? devices.tokensOf(recipient) : List.of(recipient);
        check.that(!addresses.isEmpty(), "recipient", "Give the id of a user who has a device.");
        Optional<Template> template = Template.withKey(requireNonNullElse(sending.templateId(), ""));
        check.that(template.isPresent(), "template_id", "There is no such template.");
        Map<String, Object> variables =
                new HashMap<>(Map.of("app_name", branding.current().siteName()));
        Stream.ofNullable(sending.variables())
                .flatMap(given -> given.entrySet().stream())
                .filter(given -> given.getValue() != null)
                .forEach(given ->
                        variables.put(given.getKey(), given.getValue().equals("false") ? false : given.getValue()));
        String subject = check.optionalLine("subject", sending.subject(), 255);
        check.done();
        Templates.Rendered text = templates.render(templates.sourceOf(template.orElseThrow()), variables);
        var notice = Notice.of(
                template.orElseThrow().key(),
                new Templates.Rendered(requireNonNullElse(subject, text.subject()), text.body()),
                null,
                ReaderRole.ADDRESSEE);
        return addresses.stream()
                .map(address -> outbox.send(channel, address, notice))
                .toList()
                .get(0)
                .with(text.body());
    }
}
