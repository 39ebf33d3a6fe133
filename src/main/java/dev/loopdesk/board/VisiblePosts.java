package dev.loopdesk.board;

import dev.loopdesk.notification.PublicPosts;
import dev.loopdesk.ticket.Tickets;
import org.springframework.stereotype.Component;

@Component
class VisiblePosts implements PublicPosts {

    private final PostStore posts;
    private final Tickets tickets;

    VisiblePosts(PostStore posts, Tickets tickets) {
        this.posts = posts;
        this.tickets = tickets;
    }

    @Override
    public boolean isPublic(String postId) {
        return posts.findById(postId)
                .map(post -> post.movedTo().flatMap(posts::findById).orElse(post))
                .filter(Post::isPublished)
                .map(post -> tickets.get(post.ticketId()))
                .filter(ticket -> !ticket.isDeleted() && ticket.project().hasBoard())
                .isPresent();
    }
}
