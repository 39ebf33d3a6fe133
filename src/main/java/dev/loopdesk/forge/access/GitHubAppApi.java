package dev.loopdesk.forge.access;

import dev.loopdesk.forge.client.Remote;
import dev.loopdesk.forge.client.RestForge;
import feign.Headers;
import feign.Param;
import feign.RequestLine;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

interface GitHubAppApi {

    record Created(
            long id,
            String slug,
            String pem,
            @Nullable String webhookSecret,
            @Nullable String clientId,
            @Nullable String clientSecret) {}

    record Identity(String slug) {}

    record Token(String token, Instant expiresAt) {}

    record Nothing() {}

    @RequestLine("POST /app-manifests/{code}/conversions")
    Created convert(@Param String code);

    @RequestLine("GET /app")
    Identity identity();

    @RequestLine("PATCH /app/hook/config")
    @Headers(RestForge.JSON)
    void changeHook(Remote.HookConfig config);

    @RequestLine("GET /repos/{owner}/{repo}/installation")
    Remote.Installation installationOn(@Param String owner, @Param String repo);

    @RequestLine("POST /app/installations/{id}/access_tokens")
    @Headers(RestForge.JSON)
    Token token(@Param long id, Nothing narrowing);
}
