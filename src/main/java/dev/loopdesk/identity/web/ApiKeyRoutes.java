package dev.loopdesk.identity.web;

import dev.loopdesk.identity.keys.ApiKey;
import dev.loopdesk.identity.keys.ApiKeys;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/me/api-keys")
@Tag(name = "API keys", description = "A key cannot manage keys.")
class ApiKeyRoutes {

    private final ApiKeys keys;

    ApiKeyRoutes(ApiKeys keys) {
        this.keys = keys;
    }

    @GetMapping
    @Operation(summary = "List one's own keys")
    Paged<ApiKey.View> listApiKeys(Caller caller, Paging paging) {
        return Paged.slice(keys.list(caller), paging);
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Make a key")
    ApiKeys.Made addApiKey(Caller caller, @RequestBody ApiKeys.Input input) {
        return keys.add(caller, input);
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Revoke a key")
    void revokeApiKey(Caller caller, @PathVariable String id) {
        keys.revoke(caller, id);
    }
}
