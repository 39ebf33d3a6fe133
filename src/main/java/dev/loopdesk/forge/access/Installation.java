package dev.loopdesk.forge.access;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.forge.client.Remote;
import dev.loopdesk.platform.Keyword;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.database.Owned;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;

/**
 * The App's installation on one account. Anyone may install a public App, so only allowed installations are used, and
 * only their webhooks are applied.
 */
@Entity
@Table(name = "github_installation")
public class Installation extends Owned {

    public enum Standing implements Keyword {
        NEW,
        ALLOWED,
        BLOCKED
    }

    @Schema(name = "Installation")
    public record View(long id, String account, Standing standing, boolean suspended) {}

    private long externalId;
    private String account = "";

    @Enumerated(EnumType.STRING)
    private Standing standing = Standing.NEW;

    private boolean suspended;

    protected Installation() {}

    Installation(long externalId) {
        this.externalId = externalId;
    }

    void learn(Remote.Installation remote) {
        Remote.User owner = remote.account();
        account = owner == null ? account : Text.line(requireNonNullElse(owner.login(), ""));
        suspended = remote.suspendedAt() != null;
    }

    void decide(Standing decision) {
        standing = decision;
    }

    View view() {
        return new View(externalId, account, standing, suspended);
    }
}
