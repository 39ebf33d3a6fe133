package dev.loopdesk.platform.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.loopdesk.support.MishapTest;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class AdvisoryLocksTest extends MishapTest {

    @Test
    void anotherNodeWaitsUntilTheWorkHasEndedEvenInFailure() {
        var here = new AdvisoryLocks(mishaps.pool());
        var there = new AdvisoryLocks(mishaps.pool());
        var theirs = new CompletableFuture<String>();

        assertThatThrownBy(() -> here.callLocked("sample", () -> {
                    theirs.completeAsync(
                            () -> there.callLocked("sample", () -> "done"), work -> new Thread(work).start());
                    mishaps.awaitWaiting(1);
                    assertThat(theirs).isNotDone();
                    throw new IllegalStateException("Sample fault");
                }))
                .hasMessage("Sample fault");

        assertThat(theirs).succeedsWithin(Duration.ofSeconds(10)).isEqualTo("done");
    }
}
