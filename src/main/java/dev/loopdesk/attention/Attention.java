package dev.loopdesk.attention;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.database.ConfigurationCache;
import dev.loopdesk.platform.web.Page;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Clock;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

/** What needs an admin. It is plain SQL, so it names the organization itself. */
@Service
public class Attention implements Page.Attention {

    @Schema(name = "AttentionEntry")
    public record Entry(
            AttentionKind kind,

            @JsonIgnore String title,

            @Schema(description = "What is wrong, why, and how to mend it")
            String summary,

            Instant since,

            @Schema(description = "The page where it is mended")
            String url) {}

    private static final String ALL =
            Stream.of(AttentionKind.values()).map(AttentionKind::query).collect(Collectors.joining(" union all "));

    private final JdbcClient database;
    private final Site site;
    private final Clock clock;
    private final ConfigurationCache cache;

    Attention(JdbcClient database, Site site, Clock clock, ConfigurationCache cache) {
        this.database = database;
        this.site = site;
        this.clock = clock;
        this.cache = cache;
    }

    public List<Entry> list(Caller caller) {
        caller.require(Role.ADMIN);
        return troubles().stream()
                .map(trouble -> new Entry(
                        trouble.kind(),
                        trouble.title(),
                        trouble.summary(),
                        requireNonNullElse(trouble.since(), requireNonNullElse(trouble.firstSeenAt(), clock.instant())),
                        site.url(trouble.path())))
                .sorted(Comparator.comparing(Entry::since))
                .toList();
    }

    /** A new trouble counts once {@link AttentionAlerts} has seen it, so a desk without any pays nothing for each page. */
    @Override
    public int count() {
        boolean anySeen = cache.value("attention", Boolean.class, () -> database.sql(
                        "select exists (select from attention_item where organization_id = ?)")
                .param(Organization.currentId())
                .query(Boolean.class)
                .single());
        return anySeen ? troubles().size() : 0;
    }

    /** In all organizations together. */
    public long countOf(AttentionKind kind) {
        return database.sql("select count(*) from (%s) trouble".formatted(kind.query()))
                .param("now", now())
                .query(Long.class)
                .single();
    }

    List<AttentionItem> troubles() {
        return database.sql("""
                select trouble.*, item.first_seen_at, coalesce(item.told, false) as told,
                    coalesce(item.mail_owed, false) as mail_owed
                from (%s) trouble left join attention_item item using (organization_id, kind, subject_id)
                where organization_id = :organization""".formatted(ALL))
                .param("organization", Organization.currentId())
                .param("now", now())
                .query(AttentionItem.class)
                .list();
    }

    private OffsetDateTime now() {
        return clock.instant().atOffset(ZoneOffset.UTC);
    }
}
