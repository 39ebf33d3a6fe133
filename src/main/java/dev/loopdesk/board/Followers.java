package dev.loopdesk.board;

import com.github.f4b6a3.ulid.UlidCreator;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.ticket.Customer;
import java.sql.Types;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Who hears about a post, and which of them have voted: one row for each person. Writes expect its ticket locked. */
@Component
class Followers {

    /** {@code email} is the address to write to now; {@code key} the one under which they first followed. */
    record Follower(String key, String email) {}

    private static final String SAME_PERSON = "post_id = :post and (email = :email or account_id = :account)";

    private final JdbcClient database;

    Followers(JdbcClient database) {
        this.database = database;
    }

    void add(String postId, Customer person, boolean votes) {
        boolean known = about("update follower set voted = voted or :votes where " + SAME_PERSON, postId, person)
                        .param("votes", votes)
                        .update()
                > 0;
        if (!known && person.hasAddress()) {
            about("insert into follower values (:id, :organization, :post, :email, :account, :votes)", postId, person)
                    .param("id", UlidCreator.getUlid().toString())
                    .param("organization", Organization.currentId())
                    .param("votes", votes)
                    .update();
        }
    }

    void takeVoteBack(String postId, Customer person) {
        about("update follower set voted = false where " + SAME_PERSON, postId, person)
                .update();
    }

    boolean hasVoted(String postId, Customer person) {
        return about("select exists (select from follower where voted and " + SAME_PERSON + ")", postId, person)
                .query(Boolean.class)
                .single();
    }

    int votesOn(String postId) {
        return database.sql("select count(*) from follower where post_id = ? and voted")
                .param(postId)
                .query(Integer.class)
                .single();
    }

    /** Moves a merged post's followers. Someone who followed both posts keeps one row and at most one vote. */
    void move(String fromId, String toId) {
        Stream.of("""
update follower kept set voted = kept.voted or moved.voted from follower moved
where kept.post_id = :to and moved.post_id = :from and (kept.email = moved.email or kept.account_id = moved.account_id)""", """
update follower moved set post_id = :to where post_id = :from and not exists (
    select from follower kept where kept.post_id = :to and (kept.email = moved.email or kept.account_id = moved.account_id))""", "delete from follower where post_id = :from").forEach(sql -> database.sql(sql)
                .param("from", fromId)
                .param("to", toId)
                .update());
    }

    List<Follower> after(String postId, String key, int most) {
        return database.sql("""
select f.email as key, coalesce(a.email, f.email) as email from follower f left join account a on a.id = f.account_id
where f.post_id = ? and f.email > ? order by f.email limit ?""").params(postId, key, most).query(Follower.class).list();
    }

    /** Returns the posts that they followed, also under an address that their account had before. */
    List<String> erase(String email) {
        return database.sql("""
                delete from follower where organization_id = :organization and (email = :email
                    or account_id = (select id from account where organization_id = :organization and email = :email))
                returning post_id""")
                .param("organization", Organization.currentId())
                .param("email", email)
                .query(String.class)
                .list();
    }

    private JdbcClient.StatementSpec about(String sql, String postId, Customer person) {
        return database.sql(sql)
                .param("post", postId)
                .param("email", person.email())
                .param("account", person.id(), Types.VARCHAR);
    }
}
