package dev.loopdesk.forge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.standin.Answer;
import dev.loopdesk.standin.Call;
import dev.loopdesk.standin.StandInForge;
import dev.loopdesk.support.ForgeTest;
import dev.loopdesk.support.OnBothForges;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a poll has not read, its cursor has not passed. */
class LongListsTest extends ForgeTest {

    private String ticket;

    /** Only the repository's lists can tell of changes: there is no webhook, and single issues are refused. */
    private void connectByListsAlone(String kind, StandInForge.Fault lists) {
        connect(kind);
        repo.hooks.clear();
        ticket = ticketWithIssue();
        poll();
        forge.fault = (call, real) -> {
            call.query().replace("per_page", "1");
            call.query().replace("limit", "1");
            return call.is("GET .*/issues/1(/comments)?") ? Answer.error(403, "Not this way") : lists.apply(call, real);
        };
    }

    /** Later than the poll's overlap reaches back. */
    private void afterAWhile() {
        backstage.pass(Duration.ofMinutes(2));
    }

    private void closeAndBury(int under) {
        forge.close(repo, 1, "completed");
        afterAWhile();
        IntStream.range(0, under).forEach(n -> forge.open(repo, "passer-by", "Noise", ""));
    }

    private static boolean isPage(int page, Call call) {
        return call.is("GET .*/issues")
                && call.query().getOrDefault("page", "1").equals(String.valueOf(page));
    }

    @Test
    void aChangeBeyondTheTwoHundredthPageArrives() {
        connectByListsAlone("github", StandInForge.Fault.NONE);
        closeAndBury(201);

        poll();

        assertThat(stateOf(ticket)).isEqualTo("resolved");
    }

    @OnBothForges
    void aDeletionBetweenTwoPagesHidesNothing(String kind) {
        connectByListsAlone(kind, (call, real) -> {
            if (isPage(2, call) && repo.issue(2) != null) {
                forge.deleteIssue(repo, 2);
            }
            return real.get();
        });
        closeAndBury(1);

        poll();

        assertThat(stateOf(ticket)).isEqualTo("resolved");
    }

    @Test
    void aPageThatOnlyRepeatsIsNotTheEnd() {
        connectByListsAlone("github", (call, real) -> {
            if (isPage(2, call)) {
                forge.open(repo, "passer-by", "Pushes the first page's issue to the second", "");
            }
            return real.get();
        });
        closeAndBury(1);

        poll();

        assertThat(stateOf(ticket)).isEqualTo("resolved");
    }

    @Test
    void aLinkThatCannotBeFollowedFailsThePollAndTheNextMakesUpForIt() {
        var garbled = new AtomicBoolean(true);
        connectByListsAlone(
                "github",
                (call, real) -> isPage(1, call) && garbled.get()
                        ? real.get().with("Link", "</elsewhere/2>; rel=\"next\"")
                        : real.get());
        closeAndBury(1);

        poll();
        assertThat(pollProblem()).contains("next page");
        garbled.set(false);
        poll();

        assertThat(stateOf(ticket)).isEqualTo("resolved");
    }

    @Test
    void anIssueDatedInTheFutureHidesNothing() {
        connectByListsAlone("forgejo", StandInForge.Fault.NONE);
        forge.open(repo, "passer-by", "Migrated", "").updatedAt =
                CLOCK.instant().plus(Duration.ofDays(365));
        poll();

        forge.close(repo, 1, "completed");
        poll();

        assertThat(stateOf(ticket)).isEqualTo("resolved");
    }

    @Test
    void aCursorThatWasStoredInTheFutureComesBack() {
        connectByListsAlone("forgejo", StandInForge.Fault.NONE);
        database.sql("update repository_connection set issues_cursor = issues_cursor + interval '1 year'")
                .update();

        forge.close(repo, 1, "completed");
        poll();

        assertThat(stateOf(ticket)).isEqualTo("resolved");
    }

    @Test
    void commentsFromBeforeTheLinkArriveEvenIfTheFirstCheckIsRefused() {
        connect("github");
        repo.hooks.clear();
        forge.once("POST .*/issues", (call, real) -> {
            Answer created = real.get();
            // As old as if the lists had passed it while the answer was lost.
            forge.comment(repo, 1, StandInForge.ENGINEER, "Early").updatedAt =
                    CLOCK.instant().minus(Duration.ofDays(1));
            return created;
        });
        ticket = ticketWithIssue();

        forge.once("GET .*/issues/1/comments", (call, real) -> Answer.error(403, "Not now"));
        poll();
        poll();

        assertThat(messagesOn(ticket)).containsExactly("note: Early");
    }

    private String pollProblem() {
        return admin.get("/admin/projects/" + project + "/forge/health").at("poll_problem");
    }
}
