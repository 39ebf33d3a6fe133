package dev.loopdesk.notification;

import com.github.kagkarlsson.scheduler.task.Task;
import dev.loopdesk.contact.Contact;
import dev.loopdesk.platform.BackgroundWork;
import dev.loopdesk.ticket.Trash;
import java.time.Clock;
import java.time.Duration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Removes deliveries, which hold people's text, once they are no longer needed. */
@Component
class DeliveryRetention {

    private static final Duration KEPT = Duration.ofDays(90);
    private static final int BATCH = 5000;

    private final Deliveries deliveries;
    private final Clock clock;

    DeliveryRetention(Deliveries deliveries, Clock clock) {
        this.deliveries = deliveries;
        this.clock = clock;
    }

    @EventListener
    void on(Trash.Purging ticket) {
        deliveries.deleteAbout(ticket.number());
    }

    @EventListener
    void on(Contact.Erasing contact) {
        deliveries.deleteTo(contact.email());
    }

    @Bean
    Task<Void> purgeDeliveries(BackgroundWork background) {
        return background.every(Duration.ofDays(1), "purge-deliveries", () -> {
            int removed;
            do {
                removed = deliveries.deleteFinishedBefore(clock.instant().minus(KEPT), BATCH);
            } while (removed == BATCH);
        });
    }
}
