package dev.loopdesk.notification.web;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.notification.ManualNotifications;
import dev.loopdesk.notification.Template;
import dev.loopdesk.notification.channel.Channel;
import dev.loopdesk.notification.channel.ChannelSetup;
import dev.loopdesk.notification.channel.ChannelSetups;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import dev.loopdesk.platform.web.Form;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseBody;

@Controller
@Tag(name = "Channels")
class ChannelRoutes {

    private static final String PAGE = "/admin/channels";

    private final ChannelSetups setups;
    private final ManualNotifications manual;

    ChannelRoutes(ChannelSetups setups, ManualNotifications manual) {
        this.setups = setups;
        this.manual = manual;
    }

    @GetMapping("/api/v1" + PAGE)
    @ResponseBody
    @Operation(summary = "List the channels with their settings")
    Paged<ChannelSetup.View> listChannels(Caller caller, Paging paging) {
        return Paged.slice(setups.list(caller), paging);
    }

    @PatchMapping("/api/v1" + PAGE + "/{channel}")
    @ResponseBody
    @Operation(summary = "Change a channel's settings")
    ChannelSetup.View changeChannel(
            Caller caller, @PathVariable Channel channel, @RequestBody ChannelSetups.Change change) {
        return setups.change(caller, channel, change);
    }

    @GetMapping({PAGE, PAGE + "/{channel}"})
    String show(Caller caller, @PathVariable(required = false) @Nullable Channel channel, Form form, Model model) {
        ChannelSetup.View shown = setups.list(caller).stream()
                .filter(setup -> setup.channel() == requireNonNullElse(channel, Channel.EMAIL))
                .findFirst()
                .orElseThrow(() -> Refused.notFound("channel"));
        form.suggestAll(shown);
        model.addAttribute("setup", shown);
        return "admin/channels";
    }

    @PostMapping(PAGE + "/{channel}")
    String save(Caller caller, @PathVariable Channel channel, Form form, Model model) {
        return form.attempt(
                () -> form.done(
                        PAGE + "/"
                                + setups.change(caller, channel, form.as(ChannelSetups.Change.class))
                                        .channel()
                                        .key(),
                        "Saved."),
                () -> show(caller, channel, form, model));
    }

    @PostMapping(PAGE + "/{channel}/test")
    String test(Caller caller, @PathVariable Channel channel, Form form, Model model) {
        var sending = new ManualNotifications.Sending(
                channel,
                form.value("recipient"),
                Template.MESSAGE.key(),
                Map.of("text", "This channel works."),
                "A test");
        return form.attempt(
                () -> form.done(
                        "/admin/deliveries/" + manual.send(caller, sending).id(),
                        "Queued. Reload to see what became of it."),
                () -> show(caller, channel, form, model));
    }
}
