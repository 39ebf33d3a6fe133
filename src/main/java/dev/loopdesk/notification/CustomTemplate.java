package dev.loopdesk.notification;

import dev.loopdesk.platform.database.ConfigurationEntity;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.time.Instant;
import java.util.Optional;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.Repository;

/** An admin's own text for an event. */
@Entity
class CustomTemplate extends ConfigurationEntity {

    interface Store extends Repository<CustomTemplate, String> {
        CustomTemplate save(CustomTemplate template);

        void delete(CustomTemplate template);

        @Query("from CustomTemplate where template = ?1")
        Optional<CustomTemplate> of(Template template);
    }

    @Enumerated(EnumType.STRING)
    private Template template;

    private String subject = "";
    private String body = "";
    private Instant updatedAt = Instant.EPOCH;

    protected CustomTemplate() {}

    CustomTemplate(Template template) {
        this.template = template;
    }

    void write(Templates.Source source, Instant now) {
        subject = source.subject();
        body = source.body();
        updatedAt = now;
    }

    boolean isFor(Template event) {
        return template == event;
    }

    Templates.Source source() {
        return new Templates.Source(subject, body);
    }

    Instant updatedAt() {
        return updatedAt;
    }
}
