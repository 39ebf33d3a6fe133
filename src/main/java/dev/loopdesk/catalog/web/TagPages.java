package dev.loopdesk.catalog.web;

import dev.loopdesk.catalog.Tags;
import dev.loopdesk.catalog.TicketTag;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import dev.loopdesk.platform.web.Form;
import java.util.List;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;

@Controller
class TagPages {

    private final Tags tags;

    TagPages(Tags tags) {
        this.tags = tags;
    }

    @GetMapping("/admin/tags")
    String list(Caller caller, Paging paging, Form form, Model model) {
        form.prefill("color", "#64748b");
        model.addAttribute("tags", Paged.slice(tags.all(caller), paging));
        return "admin/tags";
    }

    @PostMapping("/admin/tags/{id}")
    String change(Caller caller, @PathVariable String id, Form form) {
        TicketTag.View tag = tags.change(caller, id, form.as(Tags.Change.class));
        return form.done(
                "/admin/tags",
                tag.name()
                        + (form.value("is_active").isEmpty()
                                ? " is saved."
                                : tag.isActive() ? " is restored." : " is deactivated."));
    }

    @PostMapping("/admin/tags")
    String add(Caller caller, Paging paging, Form form, Model model) {
        return form.attempt(
                () -> form.done(
                        "/admin/tags",
                        tags.add(caller, form.as(Tags.Input.class)).name() + " is added."),
                () -> list(caller, paging, form, model));
    }

    @PostMapping("/admin/tags/{id}/delete")
    String delete(Caller caller, @PathVariable String id, Form form) {
        return form.done("/admin/tags", tags.delete(caller, id).name() + " is deleted.");
    }

    /** Feeds the suggestions under a tag field. */
    @GetMapping("/tags")
    @ResponseBody
    List<String> suggest(Caller caller, @RequestParam(defaultValue = "") String q) {
        return tags.suggest(caller, q).stream()
                .limit(10)
                .map(TicketTag.View::name)
                .toList();
    }
}
