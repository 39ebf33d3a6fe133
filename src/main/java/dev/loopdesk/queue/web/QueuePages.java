package dev.loopdesk.queue.web;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.paging.Paging;
import dev.loopdesk.platform.web.CsvDownload;
import dev.loopdesk.platform.web.Form;
import dev.loopdesk.platform.web.ViewerZone;
import dev.loopdesk.queue.BulkActions;
import dev.loopdesk.queue.QueueExport;
import dev.loopdesk.queue.SavedViews;
import dev.loopdesk.queue.Selection;
import dev.loopdesk.queue.TicketQueue;
import dev.loopdesk.ticket.Ticket;
import dev.loopdesk.ticket.TicketAccess;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;

@Controller
class QueuePages {

    private final TicketQueue queue;
    private final TicketAccess access;
    private final SavedViews views;
    private final BulkActions bulk;
    private final QueueOptions.Source choices;
    private final QueueExport export;

    QueuePages(
            TicketQueue queue,
            TicketAccess access,
            SavedViews views,
            BulkActions bulk,
            QueueOptions.Source choices,
            QueueExport export) {
        this.queue = queue;
        this.access = access;
        this.views = views;
        this.bulk = bulk;
        this.choices = choices;
        this.export = export;
    }

    @GetMapping("/tickets")
    String list(
            Caller caller,
            @RequestParam(required = false) @Nullable QueueTab tab,
            @RequestParam MultiValueMap<String, String> query,
            Paging paging,
            Form form,
            Model model) {
        if (!caller.is(Role.STAFF)) {
            model.addAttribute("tickets", queue.browse(caller, new Selection(query), paging));
            return "queue/mine";
        }
        Optional<Ticket> byNumber = numbered(caller, form.value("q"));
        if (byNumber.isPresent()) {
            return "redirect:" + byNumber.get().path();
        }
        QueueTab shown = shown(tab, form);
        model.addAttribute("tab", shown);
        model.addAttribute("views", views.list(caller));
        model.addAttribute("choices", choices.current());
        return form.attempt(
                () -> {
                    model.addAttribute("tickets", queue.browse(caller, shown.narrow(new Selection(query)), paging));
                    return "queue/queue";
                },
                () -> "queue/queue");
    }

    @GetMapping("/queue/csv")
    void export(
            Caller caller,
            @RequestParam(required = false) @Nullable QueueTab tab,
            @RequestParam MultiValueMap<String, String> query,
            Form form,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        export.write(
                caller,
                shown(tab, form).narrow(new Selection(query)),
                CsvDownload.Delimiter.usualIn(request.getLocale()),
                ViewerZone.of(request),
                response);
    }

    @PostMapping("/queue/bulk")
    String applyToMany(Caller caller, Form form) {
        caller.require(Role.STAFF);
        try {
            BulkActions.Result result = bulk.apply(caller, form.as(BulkActions.Input.class));
            String done = "Done for %s of %s."
                    .formatted(
                            result.done().size(),
                            result.done().size() + result.refused().size());
            return result.refused().isEmpty()
                    ? form.done(back(form), done)
                    : form.warn(
                            back(form),
                            done + " "
                                    + result.refused().stream()
                                            .map(BulkActions.Refusal::detail)
                                            .distinct()
                                            .limit(5)
                                            .collect(Collectors.joining(" ")));
        } catch (Refused e) {
            return form.warn(back(form), reasonIn(e));
        }
    }

    @PostMapping("/queue/views")
    String saveView(Caller caller, Form form) {
        caller.require(Role.STAFF);
        try {
            return form.done(
                    back(form),
                    views.save(caller, form.as(SavedViews.Input.class)).name() + " is saved.");
        } catch (Refused e) {
            return form.warn(back(form), reasonIn(e));
        }
    }

    @PostMapping("/queue/views/{id}/delete")
    String deleteView(Caller caller, @PathVariable String id, Form form) {
        views.delete(caller, id);
        return form.done("/tickets", "View deleted.");
    }

    /** A search, or a status, that names no tab looks at finished tickets too. */
    private static QueueTab shown(@Nullable QueueTab tab, Form form) {
        return requireNonNullElse(
                tab, (form.value("q") + form.value("status")).isBlank() ? QueueTab.ACTIVE : QueueTab.ALL);
    }

    /** A ticket's number opens it, even one outside the queue. */
    private Optional<Ticket> numbered(Caller caller, String typed) {
        try {
            return typed.contains("-") ? Optional.of(access.readByNumber(caller, typed)) : Optional.empty();
        } catch (Refused e) {
            return Optional.empty();
        }
    }

    private static String reasonIn(Refused refusal) {
        return refusal.errors().isEmpty()
                ? refusal.detail()
                : refusal.errors().values().stream().flatMap(List::stream).collect(Collectors.joining(" "));
    }

    private static String back(Form form) {
        return "/tickets?" + form.value("query").replaceAll("[^\\w%+=&.*-]", "");
    }
}
