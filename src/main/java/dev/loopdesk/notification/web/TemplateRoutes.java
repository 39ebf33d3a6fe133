package dev.loopdesk.notification.web;

import dev.loopdesk.notification.Delivery;
import dev.loopdesk.notification.TemplateAdmin;
import dev.loopdesk.notification.Templates;
import dev.loopdesk.notification.channel.Channel;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import dev.loopdesk.platform.web.Form;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;

@Controller
@Tag(name = "Notification templates", description = "For admins.")
class TemplateRoutes {

    private static final String API = "/api/v1/notifications/templates";
    private static final String PAGE = "/admin/templates";

    private final TemplateAdmin templates;

    TemplateRoutes(TemplateAdmin templates) {
        this.templates = templates;
    }

    @GetMapping(API)
    @ResponseBody
    @Operation(summary = "List the templates")
    Paged<TemplateAdmin.View> listTemplates(
            Caller caller, @RequestParam(required = false) @Nullable Channel channel, Paging paging) {
        return Paged.slice(templates.list(caller, channel), paging);
    }

    @PutMapping(API + "/{id}")
    @ResponseBody
    @Operation(summary = "Check and save a template")
    TemplateAdmin.View changeTemplate(Caller caller, @PathVariable String id, @RequestBody TemplateAdmin.Input input) {
        return templates.change(caller, id, input);
    }

    @DeleteMapping(API + "/{id}")
    @ResponseBody
    @Operation(summary = "Go back to the shipped text")
    TemplateAdmin.View resetTemplate(Caller caller, @PathVariable String id) {
        return templates.reset(caller, id);
    }

    @PostMapping(API + "/{id}/preview")
    @ResponseBody
    @Operation(summary = "Render a template, or a draft of it, with sample data")
    Templates.Rendered previewTemplate(Caller caller, @PathVariable String id, @RequestBody TemplateAdmin.Input input) {
        return templates.preview(caller, id, input);
    }

    @PostMapping(API + "/{id}/test")
    @ResponseBody
    @Operation(summary = "Mail that preview to oneself")
    Delivery.View sendTestOfTemplate(Caller caller, @PathVariable String id, @RequestBody TemplateAdmin.Input input) {
        return templates.sendTest(caller, id, input);
    }

    @GetMapping(PAGE)
    String list(Caller caller, Model model) {
        model.addAttribute("templates", templates.list(caller, null));
        return "admin/templates";
    }

    @GetMapping(PAGE + "/{id}")
    String edit(Caller caller, @PathVariable String id, Form form, Model model) {
        TemplateAdmin.View template = templates.show(caller, id);
        form.suggestAll(template);
        model.addAttribute("shown", template);
        return "admin/template";
    }

    @PostMapping(PAGE + "/{id}")
    String act(Caller caller, @PathVariable String id, Form form, Model model) {
        return form.attempt(
                () -> {
                    var input = form.as(TemplateAdmin.Input.class);
                    if (form.has("do", "save") || form.has("do", "reset")) {
                        return form.done(
                                PAGE + "/"
                                        + (form.has("do", "save")
                                                        ? templates.change(caller, id, input)
                                                        : templates.reset(caller, id))
                                                .id(),
                                "Saved.");
                    }
                    model.addAttribute("preview", templates.preview(caller, id, input));
                    model.addAttribute(
                            "testedOn",
                            form.has("do", "test")
                                    ? templates.sendTest(caller, id, input).recipient()
                                    : null);
                    return edit(caller, id, form, model);
                },
                () -> edit(caller, id, form, model));
    }
}
