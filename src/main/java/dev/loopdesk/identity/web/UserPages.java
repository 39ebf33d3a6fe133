package dev.loopdesk.identity.web;

import dev.loopdesk.identity.AccountAdmin;
import dev.loopdesk.identity.ActiveSignIns;
import dev.loopdesk.identity.LinkedIdentities;
import dev.loopdesk.identity.NewAccounts;
import dev.loopdesk.identity.People;
import dev.loopdesk.identity.Person;
import dev.loopdesk.identity.StaffQueues;
import dev.loopdesk.identity.UserDirectory;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.paging.Paging;
import dev.loopdesk.platform.web.Form;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;

@Controller
@RequestMapping("/admin/users")
class UserPages {

    private final AccountAdmin accounts;
    private final ActiveSignIns signIns;
    private final NewAccounts newAccounts;
    private final LinkedIdentities identities;
    private final StaffQueues queues;
    private final People people;
    private final UserDirectory directory;

    UserPages(
            AccountAdmin accounts,
            ActiveSignIns signIns,
            NewAccounts newAccounts,
            LinkedIdentities identities,
            StaffQueues queues,
            People people,
            UserDirectory directory) {
        this.directory = directory;
        this.queues = queues;
        this.people = people;
        this.accounts = accounts;
        this.signIns = signIns;
        this.newAccounts = newAccounts;
        this.identities = identities;
    }

    @GetMapping
    String list(
            Caller caller, @RequestParam(required = false) @Nullable Role role, Paging paging, Form form, Model model) {
        model.addAttribute(
                "people", directory.describe(accounts.list(caller, role, form.value("search"), null, paging)));
        return "admin/users";
    }

    @PostMapping("/{id}/delete")
    String delete(Caller caller, @PathVariable String id, Form form, Model model) {
        return form.attempt(
                () -> form.done("/admin/users", accounts.delete(caller, id).name() + " is deleted."),
                () -> edit(caller, id, form, model));
    }

    @GetMapping("/new")
    String newUser(Form form) {
        form.prefill("role", Role.STAFF);
        return "admin/user";
    }

    @PostMapping("/new")
    String add(Caller caller, Form form, Model model) {
        return form.attempt(
                () -> {
                    if (form.value("password").isEmpty()) {
                        NewAccounts.Invited invited = newAccounts.invite(caller, form.as(NewAccounts.Invitee.class));
                        model.addAttribute("invitee", invited.email());
                        model.addAttribute("url", invited.url());
                        model.addAttribute("back", "/admin/users");
                        model.addAttribute(
                                "warning",
                                people.withEmail(invited.email())
                                        .flatMap(this::emptyQueueOf)
                                        .orElse(null));
                        return "admin/invited";
                    }
                    Person added = newAccounts.add(caller, form.as(NewAccounts.NewAccount.class));
                    String done = added.name() + " can now sign in.";
                    return emptyQueueOf(added)
                            .map(warning -> form.warn("/admin/groups", done + " " + warning))
                            .orElseGet(() -> form.done("/admin/users", done));
                },
                () -> newUser(form));
    }

    private Optional<String> emptyQueueOf(Person person) {
        return Optional.of("Their queue stays empty until you add them to a group, or to a project as its agent.")
                .filter(warning -> queues.getsNoTickets(person.id(), person.role()));
    }

    @GetMapping("/{id}")
    String edit(Caller caller, @PathVariable String id, Form form, Model model) {
        Person person = accounts.show(caller, id);
        form.suggest("name", person.name());
        form.suggest("email", person.email());
        form.suggest("role", person.role());
        form.suggest("phone", person.phone());
        form.suggest("department", person.department());
        form.suggest("disabled", person.disabled());
        model.addAttribute("person", person);
        model.addAttribute("signIns", caller.is(person.role()) ? signIns.list(caller, id) : List.of());
        model.addAttribute("identities", caller.is(person.role()) ? identities.list(caller, id) : null);
        return "admin/user";
    }

    @PostMapping("/{id}")
    String save(Caller caller, @PathVariable String id, Form form, Model model) {
        return form.attempt(
                () -> {
                    Person saved = accounts.change(caller, id, form.changesAs(AccountAdmin.Change.class));
                    return form.done("/admin/users", saved.name() + " is saved.");
                },
                () -> edit(caller, id, form, model));
    }

    @PostMapping("/{id}/sign-out")
    String signOut(Caller caller, @PathVariable String id, Form form) {
        signIns.endAll(caller, id);
        return form.done("/admin/users/" + id, "Signed out everywhere.");
    }
}
