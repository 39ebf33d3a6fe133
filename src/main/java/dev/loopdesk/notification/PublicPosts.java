package dev.loopdesk.notification;

/** What the outbox needs to know from the board. */
public interface PublicPosts {

    boolean isPublic(String postId);
}
