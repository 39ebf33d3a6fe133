package dev.loopdesk.ticket;

import java.util.List;
import java.util.Optional;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.Repository;

public interface Replies extends Repository<Reply, String> {

    String SHOWN = "from Reply where ticketId = ?1 and deletedAt is null and (not internal or ?2 = true)";

    Reply save(Reply reply);

    Optional<Reply> findById(String id);

    List<Reply> findByCopyOfAndDeletedAtNullOrderByTicketId(String originalId);

    Optional<Reply> findByTicketIdAndSourceKey(String ticketId, String sourceKey);

    @Query(SHOWN + " order by createdAt, id")
    List<Reply> on(String ticketId, boolean withNotes);

    @Query(SHOWN + " order by createdAt, id limit ?4 offset ?3")
    List<Reply> on(String ticketId, boolean withNotes, int offset, int limit);

    @Query("select count(*) " + SHOWN)
    int countOn(String ticketId, boolean withNotes);
}
