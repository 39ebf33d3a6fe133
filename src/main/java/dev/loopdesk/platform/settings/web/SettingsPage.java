package dev.loopdesk.platform.settings.web;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.settings.Branding;
import dev.loopdesk.platform.settings.Settings;
import dev.loopdesk.platform.settings.SettingsStore;
import dev.loopdesk.platform.web.Form;
import java.time.temporal.ChronoUnit;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

@Controller
@RequestMapping("/admin/settings")
class SettingsPage {

    private final SettingsStore settings;
    private final Branding branding;

    SettingsPage(SettingsStore settings, Branding branding) {
        this.settings = settings;
        this.branding = branding;
    }

    @GetMapping
    String show(Caller caller, Form form) {
        Settings current = settings.show(caller);
        form.suggest("reopen_window", current.reopenWindow(), ChronoUnit.DAYS);
        form.suggest("guest_link_lifetime", current.guestLinkLifetime(), ChronoUnit.DAYS);
        form.suggest("forge_poll_interval", current.forgePollInterval(), ChronoUnit.MINUTES);
        form.suggest("forge_write_interval", current.forgeWriteInterval(), ChronoUnit.SECONDS);
        form.suggestAll(current);
        return "admin/settings";
    }

    @PostMapping("/logo")
    String changeLogo(Caller caller, Form form) {
        return form.attempt(
                () -> {
                    if (form.has("remove", "true")) {
                        branding.removeLogo(caller);
                    } else {
                        branding.changeLogo(
                                caller,
                                form.files("logo").stream()
                                        .findFirst()
                                        .orElseThrow(() -> Refused.invalid("logo", "Choose a file.")));
                    }
                    return form.done("/admin/settings", "Logo saved.");
                },
                () -> show(caller, form));
    }

    @PostMapping
    String save(Caller caller, Form form) {
        return form.attempt(
                () -> {
                    settings.change(
                            caller,
                            new Settings.Change(
                                    form.value("site_name"),
                                    form.duration("reopen_window", ChronoUnit.DAYS),
                                    form.duration("guest_link_lifetime", ChronoUnit.DAYS),
                                    form.duration("forge_poll_interval", ChronoUnit.MINUTES),
                                    form.duration("forge_write_interval", ChronoUnit.SECONDS),
                                    form.number("api_rate_limit"),
                                    form.number("plugin_error_threshold"),
                                    form.has("mfa_enabled", "true"),
                                    form.has("sla_enabled", "true")));
                    return form.done("/admin/settings", "Settings saved.");
                },
                () -> show(caller, form));
    }
}
