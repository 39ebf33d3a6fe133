package dev.loopdesk.platform.database;

import dev.loopdesk.platform.Refused;
import jakarta.persistence.EntityManager;
import org.springframework.stereotype.Component;

/** Deletes a row, unless others still refer to it. */
@Component
public class RowDeletion {

    private final EntityManager entities;

    RowDeletion(EntityManager entities) {
        this.entities = entities;
    }

    public void unlessInUse(Owned row, String otherwise) {
        try {
            entities.remove(row);
            entities.flush();
        } catch (org.hibernate.exception.ConstraintViolationException e) {
            throw Refused.conflict("in_use", otherwise);
        }
    }
}
