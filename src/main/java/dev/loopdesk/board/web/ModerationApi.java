package dev.loopdesk.board.web;

import dev.loopdesk.board.Comments;
import dev.loopdesk.board.Post;
import dev.loopdesk.board.PostComment;
import dev.loopdesk.board.PostPublisher;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
@Tag(name = "Moderation")
class ModerationApi {

    private final PostPublisher publisher;
    private final Comments comments;

    ModerationApi(PostPublisher publisher, Comments comments) {
        this.publisher = publisher;
        this.comments = comments;
    }

    @GetMapping("/tickets/{id}/post")
    @Operation(summary = "Get a ticket's post, or what it would start as")
    Post.Draft getTicketPost(Caller caller, @PathVariable String id) {
        return publisher.show(caller, id);
    }

    @PatchMapping("/tickets/{id}/post")
    @Operation(summary = "Edit, publish or withdraw a ticket's post")
    Post.Draft saveTicketPost(Caller caller, @PathVariable String id, @RequestBody PostPublisher.Input input) {
        return publisher.save(caller, id, input);
    }

    @GetMapping("/post-comments")
    @Operation(summary = "List the comments that wait for staff")
    Paged<Comments.Waiting> listWaitingComments(Caller caller, Paging paging) {
        return Paged.slice(comments.waiting(caller), paging);
    }

    @PostMapping("/post-comments/{id}/publish")
    @Operation(summary = "Publish a comment")
    PostComment.View publishComment(Caller caller, @PathVariable String id) {
        return comments.publish(caller, id);
    }

    @DeleteMapping("/post-comments/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete a comment")
    void deleteComment(Caller caller, @PathVariable String id) {
        comments.delete(caller, id);
    }
}
