package dev.loopdesk.team;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.database.ConfigurationEntity;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.Entity;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

@Entity
public class CannedResponse extends ConfigurationEntity {

    @Schema(name = "CannedResponse")
    public record View(
            String id,
            String title,
            String body,
            @Nullable String shortcut,
            boolean isShared,
            @Nullable String projectId,
            String ownerId) {

        public static final List<String> PLACEHOLDERS = List.of(
                "customer.name", "customer.email", "ticket.number", "ticket.subject", "project.name", "agent.name");

        static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{\\s*([^{}]{0,40}?)\\s*}}");

        /**
         * {@code values} are in the order of {@link #PLACEHOLDERS}. They are put in once, and never read as a template.
         */
        public View filledIn(List<String> values) {
            String text = PLACEHOLDER
                    .matcher(body)
                    .replaceAll(found -> Matcher.quoteReplacement(values.get(PLACEHOLDERS.indexOf(found.group(1)))));
            return new View(id, title, text, shortcut, isShared, projectId, ownerId);
        }
    }

    private String ownerId;
    private String title = "";
    private String body = "";
    private @Nullable String shortcut;
    private boolean shared;
    private @Nullable String projectId;

    protected CannedResponse() {}

    CannedResponse(Caller owner) {
        ownerId = owner.id();
    }

    void change(String title, String body, @Nullable String shortcut, boolean shared, @Nullable String projectId) {
        this.title = title;
        this.body = body;
        this.shortcut = shortcut;
        this.shared = shared;
        this.projectId = projectId;
    }

    View view() {
        return new View(getId(), title, body, shortcut, shared, projectId, ownerId);
    }
}
