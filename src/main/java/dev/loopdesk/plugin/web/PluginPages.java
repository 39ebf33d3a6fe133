package dev.loopdesk.plugin.web;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.paging.Paging;
import dev.loopdesk.platform.web.Form;
import dev.loopdesk.plugin.Plugin;
import dev.loopdesk.plugin.PluginAdmin;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

@Controller
@RequestMapping(PluginPages.PAGE)
class PluginPages {

    static final String PAGE = "/admin/plugins";

    private final PluginAdmin plugins;

    PluginPages(PluginAdmin plugins) {
        this.plugins = plugins;
    }

    @GetMapping
    String list(Caller caller, Form form, Model model) {
        model.addAttribute("plugins", plugins.list(caller));
        return "admin/plugins";
    }

    @PostMapping
    String install(Caller caller, Form form, Model model) {
        return form.attempt(
                () -> {
                    Plugin.View installed = form.files("file").isEmpty()
                            ? plugins.install(caller, form.as(PluginAdmin.Download.class))
                            : plugins.install(caller, form.files("file").get(0));
                    return form.done(PAGE + "/" + installed.id(), "Installed. Read what it may do, then enable it.");
                },
                () -> list(caller, form, model));
    }

    @GetMapping("/{id}")
    String show(Caller caller, @PathVariable String id, Paging paging, Form form, Model model) {
        Plugin.View plugin = plugins.show(caller, id);
        plugin.manifest()
                .configSchema()
                .forEach(setting -> form.suggest(
                        "settings." + setting.key(), plugin.settings().get(setting.key())));
        model.addAttribute("plugin", plugin);
        model.addAttribute("runs", plugins.runs(caller, id, paging));
        return "admin/plugin";
    }

    @PostMapping("/{id}")
    String save(Caller caller, @PathVariable String id, Paging paging, Form form, Model model) {
        return form.attempt(
                () -> form.done(
                        PAGE + "/"
                                + plugins.change(caller, id, form.as(PluginAdmin.Change.class))
                                        .id(),
                        "Saved."),
                () -> show(caller, id, paging, form, model));
    }

    @PostMapping("/{id}/delete")
    String uninstall(Caller caller, @PathVariable String id, Form form) {
        plugins.uninstall(caller, id);
        return form.done(PAGE, "Uninstalled.");
    }
}
