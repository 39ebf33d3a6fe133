package dev.loopdesk.board;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.SecretLinks;
import dev.loopdesk.platform.database.Owned;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.Entity;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

@Entity
public class PostComment extends Owned {

    @Schema(name = "PostComment")
    public record View(
            String id,
            String author,
            boolean byStaff,
            String body,

            @Schema(description = "False until staff have let it through")
            boolean published,

            Instant createdAt) {}

    private String postId;
    private String author;

    @SuppressWarnings("UnusedVariable") // Only queried, to erase a customer.
    private @Nullable String email;

    private boolean byStaff;
    private String body;
    private boolean published;
    private Instant createdAt;

    protected PostComment() {}

    PostComment(String postId, String author, @Nullable Caller caller, boolean byStaff, String body, Instant now) {
        this.postId = postId;
        this.author = author;
        this.email = caller == null ? null : caller.email();
        this.byStaff = byStaff;
        this.body = SecretLinks.removeFrom(body);
        this.published = byStaff;
        this.createdAt = now;
    }

    void publish() {
        published = true;
    }

    String postId() {
        return postId;
    }

    View view() {
        return new View(getId(), author, byStaff, body, published, createdAt);
    }
}
