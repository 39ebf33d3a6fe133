package dev.loopdesk.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.boot.actuate.health.Status;

class WorkersTest {

    private final Workers workers = new Workers();
    private final AtomicInteger steps = new AtomicInteger();

    @AfterEach
    void stop() {
        workers.stop();
    }

    @Test
    void aWorkerGoesOnAfterAnError() {
        startWith(() -> {
            throw new StackOverflowError("Sample fault");
        });

        awaitFurtherSteps();
    }

    @Test
    void aWorkerGoesOnAfterAStrayInterrupt() {
        startWith(() -> Thread.currentThread().interrupt());

        awaitFurtherSteps();
    }

    @Test
    void aWorkerThatDiesAllTheSameIsReported() {
        assertThat(workers.health().getStatus()).isEqualTo(Status.UP);

        startWith(() -> {
            throw new OutOfMemoryError() {
                @Override
                public String getMessage() {
                    throw new OutOfMemoryError("Sample fault while the first is logged");
                }
            };
        });

        await().dontCatchUncaughtExceptions()
                .until(() -> workers.health().getStatus().equals(Status.DOWN));
    }

    private void startWith(Runnable firstStep) {
        workers.register("sample", 1, () -> {
            if (steps.getAndIncrement() == 0) {
                firstStep.run();
            }
            return false;
        });
        workers.start();
    }

    private void awaitFurtherSteps() {
        await().atMost(Duration.ofSeconds(3)).dontCatchUncaughtExceptions().until(() -> {
            workers.wakeAll();
            return steps.get() > 2;
        });
    }
}
