package dev.loopdesk.board;

import java.util.Optional;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.Repository;

interface PostStore extends Repository<Post, String> {

    Post save(Post post);

    Optional<Post> findById(String id);

    @Query("from Post where ticketId = ?1")
    Optional<Post> of(String ticketId);

    @Query("select ticketId from Post where id = ?1")
    Optional<String> ticketIdOf(String id);

    /** Writes a new post, so that plain SQL in the same transaction can refer to it. */
    void flush();
}
