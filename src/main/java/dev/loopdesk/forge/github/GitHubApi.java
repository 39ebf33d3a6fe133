package dev.loopdesk.forge.github;

import dev.loopdesk.forge.client.Remote;
import dev.loopdesk.forge.client.RestForge;
import feign.Headers;
import feign.Param;
import feign.RequestLine;
import java.util.List;
import org.jspecify.annotations.Nullable;

interface GitHubApi extends RestForge.Routes {

    record IssueText(String title, String body, @Nullable List<String> labels) {}

    record StateChange(String state, String stateReason) {}

    record HookSettings(Remote.HookConfig config, List<String> events, boolean active) {}

    @RequestLine("POST /issues")
    @Headers(RestForge.JSON)
    Remote.Issue create(IssueText issue);

    @RequestLine("PATCH /issues/{number}")
    @Headers(RestForge.JSON)
    Remote.Issue rewrite(@Param long number, IssueText issue);

    @RequestLine("PATCH /issues/{number}")
    @Headers(RestForge.JSON)
    Remote.Issue changeState(@Param long number, StateChange change);

    @RequestLine("POST /hooks")
    @Headers(RestForge.JSON)
    Remote.Hook addHook(HookSettings hook);

    @RequestLine("PATCH /hooks/{id}")
    @Headers(RestForge.JSON)
    Remote.Hook changeHook(@Param long id, HookSettings hook);
}
