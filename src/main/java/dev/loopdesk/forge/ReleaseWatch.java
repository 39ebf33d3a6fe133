package dev.loopdesk.forge;

import static java.util.Objects.requireNonNull;

import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.TaskDescriptor;
import dev.loopdesk.forge.client.CodeHistory;
import dev.loopdesk.forge.client.Forge;
import dev.loopdesk.forge.client.ForgeBulkhead;
import dev.loopdesk.forge.client.ForgeFailure;
import dev.loopdesk.forge.client.ForgeRefused;
import dev.loopdesk.forge.client.ForgeUnavailable;
import dev.loopdesk.forge.client.Remote;
import dev.loopdesk.forge.connection.Forges;
import dev.loopdesk.platform.BackgroundWork;
import dev.loopdesk.platform.BeforeCommit;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.Tokens;
import dev.loopdesk.ticket.Cause;
import dev.loopdesk.ticket.Release;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Component;

/**
 * Looks for the releases that tickets are waiting for. A webhook is only the cue to read them again, since its action
 * does not say whether a release is full. While no ticket waits, the forge is not asked.
 */
@Component
public class ReleaseWatch {

    private static final TaskDescriptor<Void> CHECK = TaskDescriptor.of("forge-releases");

    private final AwaitedFixes fixes;
    private final ForgeIssues issues;
    private final IssueLinks links;
    private final Deployment.Store deployments;
    private final Forges forges;
    private final ForgeBulkhead bulkhead;
    private final BackgroundWork background;
    private final Clock clock;

    ReleaseWatch(
            AwaitedFixes fixes,
            ForgeIssues issues,
            IssueLinks links,
            Deployment.Store deployments,
            Forges forges,
            ForgeBulkhead bulkhead,
            BackgroundWork background,
            Clock clock) {
        this.fixes = fixes;
        this.issues = issues;
        this.links = links;
        this.deployments = deployments;
        this.forges = forges;
        this.bulkhead = bulkhead;
        this.background = background;
        this.clock = clock;
    }

    public void checkSoonFor(String ticketId) {
        links.findByTicketId(ticketId)
                .flatMap(IssueLink::issueId)
                .flatMap(issues::findById)
                .ifPresent(issue -> checkSoon(issue.projectId()));
    }

    /** Expects a transaction.  */
    void checkSoon(String projectId) {
        BeforeCommit.once("releases " + projectId, () -> background.queueApart(CHECK, projectId));
    }

    @Bean
    Task<Void> releaseChecker() {
        return background.repeating(CHECK, id -> {
            String projectId = BackgroundWork.idIn(id);
            try {
                return bulkhead.use(projectId, () -> clock.instant().plusMillis(500), () -> {
                    check(projectId);
                    return Optional.empty();
                });
            } catch (ForgeFailure e) {
                // The next poll makes up for it, and shows the cause if it lasts.
                return e instanceof ForgeUnavailable outage ? outage.until() : Optional.empty();
            }
        });
    }

    /** An issue that the forge will not answer for holds up no other. The first such failure is thrown at the end. */
    void check(String projectId) {
        Map<Long, Optional<List<ReleaseFinder.Candidate>>> byRepository = new HashMap<>();
        List<ForgeFailure> failures = new ArrayList<>();
        for (ForgeIssue issue : fixes.in(projectId)) {
            Forge forge;
            try {
                forge = issue.openRepository(forges, forges.connectionOf(projectId));
            } catch (ForgeRefused e) {
                failures.add(e);
                continue;
            }
            Optional<List<ReleaseFinder.Candidate>> released =
                    byRepository.computeIfAbsent(issue.repositoryId(), id -> releasesOf(forge, failures));
            try {
                ForgeFailure.runIsolated(
                        "Finding the release for the issue " + issue.getId(), () -> check(issue, forge, released));
            } catch (ForgeFailure e) {
                failures.add(e);
            }
        }
        if (!failures.isEmpty()) {
            throw failures.get(0) instanceof ForgeUnavailable outage
                    ? outage
                    : new ForgeRefused(
                            "Tickets wait for a release, which cannot be looked for. \"Test connection\" names missing permissions. "
                                    + failures.get(0).problem());
        }
    }

    private void check(ForgeIssue issue, Forge forge, Optional<List<ReleaseFinder.Candidate>> released) {
        List<ReleaseFinder.Candidate> candidates = new ArrayList<>(deployedSince(issue, forge.history()));
        released.ifPresent(candidates::addAll);
        var finder = new ReleaseFinder(issue, forge.history(), clock.instant());
        try {
            finder.firstAmong(candidates, released.isPresent())
                    // The webhook of a reopening may have been lost.
                    .filter(release -> issue.isStillClosedIn(forge.issue(issue.number())))
                    .ifPresent(release -> fixes.ship(issue, release, Cause.SYSTEM));
        } finally {
            fixes.remember(issue, finder.search());
        }
    }

    private List<ReleaseFinder.Candidate> deployedSince(ForgeIssue issue, CodeHistory history) {
        return deployments
                .findByProjectIdAndDeployedAtGreaterThanEqualOrderByDeployedAt(issue.projectId(), issue.closedAt())
                .stream()
                .map(deployment -> {
                    String deployed = deployment.commitId();
                    return new ReleaseFinder.Candidate(
                            deployment.getId(),
                            deployment.release(),
                            deployed == null ? null : commit -> history.commitHolds(deployed, commit));
                })
                .toList();
    }

    /** A team that only deploys may have turned releases off. */
    private static Optional<List<ReleaseFinder.Candidate>> releasesOf(Forge forge, List<ForgeFailure> failures) {
        try {
            boolean isPrivate = forge.repository().isPrivate();
            return Optional.of(forge.history().releases().stream()
                    .map(release -> new ReleaseFinder.Candidate(
                            Tokens.hash(release.id() + release.tagName() + release.publishedAt()),
                            new Release(
                                    Text.line(Text.storable(release.tagName(), 100)),
                                    Remote.isWebLink(release.htmlUrl()) ? release.htmlUrl() : null,
                                    requireNonNull(release.publishedAt()),
                                    false,
                                    isPrivate),
                            commit -> Optional.of(forge.history().tagHolds(release.tagName(), commit))))
                    .toList());
        } catch (ForgeRefused e) {
            failures.add(e);
            return Optional.empty();
        }
    }
}
