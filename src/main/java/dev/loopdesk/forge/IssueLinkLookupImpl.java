package dev.loopdesk.forge;

import jakarta.persistence.EntityManager;
import java.util.Optional;
import org.hibernate.Session;
import org.springframework.transaction.annotation.Transactional;

@Transactional
class IssueLinkLookupImpl implements IssueLinkLookup {

    private final EntityManager entities;

    IssueLinkLookupImpl(EntityManager entities) {
        this.entities = entities;
    }

    @Override
    @Transactional(readOnly = true)
    public Optional<IssueLink> findByTicketId(String ticketId) {
        return entities.unwrap(Session.class).bySimpleNaturalId(IssueLink.class).loadOptional(ticketId);
    }

    @Override
    public void remove(IssueLink link) {
        entities.remove(link);
        entities.flush();
    }
}
