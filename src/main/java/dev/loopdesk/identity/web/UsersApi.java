package dev.loopdesk.identity.web;

import dev.loopdesk.identity.AccountAdmin;
import dev.loopdesk.identity.ActiveSignIns;
import dev.loopdesk.identity.NewAccounts;
import dev.loopdesk.identity.SignIn;
import dev.loopdesk.identity.UserDirectory;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/admin/users")
@Tag(name = "Users")
class UsersApi {

    private final AccountAdmin accounts;
    private final ActiveSignIns signIns;
    private final NewAccounts newAccounts;
    private final UserDirectory directory;

    UsersApi(AccountAdmin accounts, ActiveSignIns signIns, NewAccounts newAccounts, UserDirectory directory) {
        this.directory = directory;
        this.accounts = accounts;
        this.signIns = signIns;
        this.newAccounts = newAccounts;
    }

    @GetMapping
    @Operation(summary = "List users, newest first")
    Paged<UserDirectory.Entry> listUsers(
            Caller caller,
            @RequestParam(required = false) @Nullable Role role,
            @RequestParam(required = false) @Nullable String search,
            @RequestParam(required = false) @Nullable Boolean active,
            Paging paging) {
        return directory.describe(accounts.list(caller, role, search, active, paging));
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete a user", description = "Their tickets and replies stay.")
    void deleteUser(Caller caller, @PathVariable String id) {
        accounts.delete(caller, id);
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Add a user")
    UserDirectory.Entry addUser(Caller caller, @RequestBody NewAccounts.NewAccount request) {
        return directory.describe(newAccounts.add(caller, request));
    }

    @GetMapping("/{id}")
    @Operation(summary = "Read a user")
    UserDirectory.Entry getUser(Caller caller, @PathVariable String id) {
        return directory.describe(accounts.show(caller, id));
    }

    @PatchMapping("/{id}")
    @Operation(summary = "Change or disable a user")
    UserDirectory.Entry changeUser(Caller caller, @PathVariable String id, @RequestBody AccountAdmin.Change change) {
        return directory.describe(accounts.change(caller, id, change));
    }

    @PostMapping("/invitations")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Add a user who chooses their password by a mailed link")
    NewAccounts.Invited inviteUser(Caller caller, @RequestBody NewAccounts.Invitee invitee) {
        return newAccounts.invite(caller, invitee);
    }

    @GetMapping("/{id}/sign-ins")
    @Operation(summary = "List a user's sign-ins")
    Paged<SignIn.View> listUserSignIns(Caller caller, @PathVariable String id, Paging paging) {
        return Paged.slice(signIns.list(caller, id), paging);
    }

    @DeleteMapping("/{id}/sign-ins")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "End a user's sign-ins")
    void endUserSignIns(Caller caller, @PathVariable String id) {
        signIns.endAll(caller, id);
    }
}
