package dev.loopdesk.forge.web;

import dev.loopdesk.forge.ForgeHealth;
import dev.loopdesk.forge.connection.WebhookSetup;
import dev.loopdesk.platform.Caller;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/admin/projects/{id}/forge")
@Tag(name = "Projects")
class ProjectSyncApi {

    private final ForgeHealth health;
    private final WebhookSetup webhooks;

    ProjectSyncApi(ForgeHealth health, WebhookSetup webhooks) {
        this.health = health;
        this.webhooks = webhooks;
    }

    @GetMapping("/health")
    @Operation(summary = "Read how the project's sync is doing")
    ForgeHealth.View getForgeHealth(Caller caller, @PathVariable String id) {
        return health.show(caller, id);
    }

    @PostMapping("/sync")
    @Operation(summary = "Poll the repository now")
    ForgeHealth.View syncNow(Caller caller, @PathVariable String id) {
        return health.syncNow(caller, id);
    }

    @PostMapping("/retry")
    @Operation(summary = "Retry everything that a refusal stopped")
    ForgeHealth.View retryStopped(Caller caller, @PathVariable String id) {
        return health.retryStopped(caller, id);
    }

    @PostMapping("/webhook")
    @Operation(summary = "Register the webhook on the repository")
    WebhookSetup.Result registerWebhook(Caller caller, @PathVariable String id) {
        return webhooks.register(caller, id);
    }

    @PostMapping("/webhook/rotate")
    @Operation(summary = "Give the webhook a new secret")
    WebhookSetup.Result rotateWebhookSecret(Caller caller, @PathVariable String id) {
        return webhooks.rotateSecret(caller, id);
    }
}
