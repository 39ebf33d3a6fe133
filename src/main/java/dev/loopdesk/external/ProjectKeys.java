package dev.loopdesk.external;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import dev.loopdesk.catalog.Projects;
import dev.loopdesk.identity.keys.KeyLimits;
import dev.loopdesk.identity.keys.KeyUsage;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.Tokens;
import dev.loopdesk.platform.audit.Audited;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.Repository;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
@Transactional
public class ProjectKeys {

    @Schema(name = "ProjectKeyInput")
    public record Input(
            @Nullable String name,

            @Schema(description = "A time, or a date for the start of that day in UTC")
            @JsonDeserialize(using = KeyLimits.Expiry.class)
            @Nullable
            Instant expiresAt,

            @Schema(description = "Addresses or blocks such as 10.0.0.0/8; any if left out")
            @JsonSetter(contentNulls = Nulls.SET)
            @Nullable
            List<String> allowedIps,

            @Schema(description = "The organization's api_rate_limit applies as well") @Nullable
            Integer rateLimitPerMinute) {}

    interface Store extends Repository<ProjectKey, String> {
        ProjectKey save(ProjectKey key);

        @Query("from ProjectKey k where k.key = ?1")
        Optional<ProjectKey> withKey(String key);

        List<ProjectKey> findByProjectIdOrderById(String projectId);

        int deleteByIdAndProjectId(String id, String projectId);
    }

    private final Store store;
    private final Projects projects;
    private final KeyUsage usage;
    private final Clock clock;

    ProjectKeys(Store store, Projects projects, KeyUsage usage, Clock clock) {
        this.store = store;
        this.projects = projects;
        this.usage = usage;
        this.clock = clock;
    }

    public List<ProjectKey.View> list(Caller caller, String projectId) {
        usage.write();
        return store
                .findByProjectIdOrderById(projects.forAdmin(caller, projectId).getId())
                .stream()
                .map(key -> key.view(null))
                .toList();
    }

    @Audited("project_key.added")
    public ProjectKey.View add(Caller caller, String projectId, Input input) {
        projects.forAdmin(caller, projectId);
        var check = new FieldCheck();
        String name = requireNonNullElse(check.optionalLine("name", input.name(), 100), "Application");
        KeyLimits limits = KeyLimits.checked(
                check,
                input.expiresAt(),
                "allowed_ips",
                input.allowedIps(),
                input.rateLimitPerMinute(),
                clock.instant());
        check.done();
        String secret = "lds_" + Tokens.random();
        return store.save(new ProjectKey(projectId, name, secret, limits, clock.instant()))
                .view(secret);
    }

    @Audited("project_key.revoked")
    public void revoke(Caller caller, String projectId, String id) {
        if (store.deleteByIdAndProjectId(
                        id, projects.forAdmin(caller, projectId).getId())
                == 0) {
            throw Refused.notFound("key");
        }
    }

    public ProjectKey.View open(String key, String secret, String address) {
        ProjectKey opened = store.withKey(key.strip())
                .filter(found -> found.hasSecret(secret.strip()))
                .orElseThrow(() -> Refused.unauthorized("X-Api-Key or X-Api-Secret is missing, wrong or revoked."));
        if (opened.limits().haveExpired(clock.instant())) {
            throw Refused.unauthorized("This key has expired. An admin makes a new one on the project's page.");
        }
        if (!opened.limits().allow(address)) {
            throw Refused.unauthorized("This key may not be used from %s.".formatted(Text.storable(address, 60)));
        }
        usage.count(KeyUsage.Table.PROJECT_KEY, opened.getId(), address);
        return opened.view(null);
    }
}
