package dev.loopdesk.forge.web;

import dev.loopdesk.catalog.ForgeKind;
import dev.loopdesk.forge.ForgeWebhooks;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/webhooks")
class WebhookEndpoints {

    private final ForgeWebhooks webhooks;

    WebhookEndpoints(ForgeWebhooks webhooks) {
        this.webhooks = webhooks;
    }

    @PostMapping("/github")
    @ResponseStatus(HttpStatus.ACCEPTED)
    void fromGitHubApp(HttpServletRequest request) throws IOException {
        webhooks.receiveForApp(call(ForgeKind.GITHUB, request, "X-GitHub-"));
    }

    @PostMapping("/github/{slug}")
    @ResponseStatus(HttpStatus.ACCEPTED)
    void fromGitHub(@PathVariable String slug, HttpServletRequest request) throws IOException {
        webhooks.receive(slug, call(ForgeKind.GITHUB, request, "X-GitHub-"));
    }

    @PostMapping("/forgejo/{slug}")
    @ResponseStatus(HttpStatus.ACCEPTED)
    void fromForgejo(@PathVariable String slug, HttpServletRequest request) throws IOException {
        webhooks.receive(slug, call(ForgeKind.FORGEJO, request, "X-Forgejo-", "X-Gitea-"));
    }

    /** Reads the raw body: Spring would rebuild a form's, and the signature would no longer fit. */
    private static ForgeWebhooks.Call call(ForgeKind kind, HttpServletRequest request, String... prefixes)
            throws IOException {
        String signature = header(request, "Signature", prefixes)
                .or(() -> header(request, "Signature-256", "X-Hub-").map(value -> value.replaceFirst("^sha256=", "")))
                .orElse("");
        return new ForgeWebhooks.Call(
                kind,
                header(request, "Event", prefixes).orElse(""),
                header(request, "Delivery", prefixes).orElse(""),
                signature,
                request.getInputStream().readAllBytes());
    }

    private static Optional<String> header(HttpServletRequest request, String name, String... prefixes) {
        return Stream.of(prefixes)
                .map(prefix -> request.getHeader(prefix + name))
                .filter(Objects::nonNull)
                .findFirst();
    }
}
