package dev.loopdesk.ticket;

import dev.loopdesk.catalog.State;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where a ticket stands between the closing of its issue and its own resolution. */
@Embeddable
public class Fix {

    enum Stage {
        NONE,
        AWAITING_RELEASE,
        RELEASE_OVERDUE,
        HANDED_BACK
    }

    @Enumerated(EnumType.STRING)
    private Stage fixStage = Stage.NONE;

    private @Nullable Instant fixSince;

    @Enumerated(EnumType.STRING)
    private @Nullable Resolution issueClosedAs;

    private @Nullable String releaseName;
    private @Nullable String releaseUrl;
    private @Nullable Instant releasedAt;
    private boolean releaseGuessed;
    private boolean releaseIsPrivate;

    void awaitRelease(Instant now) {
        forget();
        fixStage = Stage.AWAITING_RELEASE;
        fixSince = now;
    }

    void markOverdue() {
        fixStage = Stage.RELEASE_OVERDUE;
    }

    void handBack(Resolution closedAs) {
        forget();
        fixStage = Stage.HANDED_BACK;
        issueClosedAs = closedAs;
    }

    void shipIn(Release release) {
        releaseName = release.name();
        releaseUrl = release.url();
        releasedAt = release.at();
        releaseGuessed = release.isAGuess();
        releaseIsPrivate = release.isPrivate();
    }

    void entered(State state, boolean wasFinished) {
        if (state.isFinished()) {
            fixStage = Stage.NONE;
        } else if (wasFinished) {
            forget();
        }
    }

    /** Once staff have written, the suggested reply has done its job. */
    void answered() {
        if (fixStage == Stage.HANDED_BACK) {
            fixStage = Stage.NONE;
        }
    }

    void forget() {
        fixStage = Stage.NONE;
        releaseName = null;
        releaseUrl = null;
        releasedAt = null;
        releaseGuessed = false;
    }

    public boolean awaitsRelease() {
        return fixStage == Stage.AWAITING_RELEASE || fixStage == Stage.RELEASE_OVERDUE;
    }

    boolean isReleased() {
        return releasedAt != null;
    }

    boolean isAGuess() {
        return releaseGuessed;
    }

    Optional<Instant> awaitedSince() {
        return Optional.ofNullable(fixSince).filter(since -> fixStage == Stage.AWAITING_RELEASE);
    }

    /** How the issue was closed, while the ticket's agent has yet to tell the customer. */
    Optional<Resolution> handedBackAs() {
        return Optional.ofNullable(issueClosedAs).filter(outcome -> fixStage == Stage.HANDED_BACK);
    }

    public Optional<Release.View> releasedIn(boolean forStaff) {
        return Optional.ofNullable(releaseName)
                .map(name -> new Release.View(name, forStaff || !releaseIsPrivate ? releaseUrl : null));
    }
}
