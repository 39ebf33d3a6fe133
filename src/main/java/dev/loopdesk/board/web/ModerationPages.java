package dev.loopdesk.board.web;

import dev.loopdesk.board.Boards;
import dev.loopdesk.board.Comments;
import dev.loopdesk.board.Post;
import dev.loopdesk.board.PostPublisher;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.web.Form;
import dev.loopdesk.ticket.TicketQueries;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;

@Controller
class ModerationPages {

    private final Boards boards;
    private final PostPublisher publisher;
    private final Comments comments;
    private final TicketQueries queries;

    ModerationPages(Boards boards, PostPublisher publisher, Comments comments, TicketQueries queries) {
        this.boards = boards;
        this.publisher = publisher;
        this.comments = comments;
        this.queries = queries;
    }

    @GetMapping("/boards")
    String overview(Caller caller, Model model) {
        model.addAttribute("waiting", comments.waiting(caller));
        model.addAttribute("boards", boards.all());
        return "board/moderation";
    }

    @PostMapping("/boards/comments/{id}/{action:publish|delete}")
    String moderate(Caller caller, @PathVariable String id, @PathVariable String action, Form form) {
        String back =
                form.value("number").matches("\\w+-\\d+") ? "/tickets/" + form.value("number") + "/post" : "/boards";
        if (action.equals("publish")) {
            comments.publish(caller, id);
            return form.done(back, "Comment published.");
        }
        comments.delete(caller, id);
        return form.done(back, "Comment deleted.");
    }

    @GetMapping("/tickets/{number}/post")
    String edit(Caller caller, @PathVariable String number, Form form, Model model) {
        String ticketId = queries.idOf(caller, number);
        Post.Draft post = publisher.show(caller, ticketId);
        form.suggestAll(post);
        model.addAttribute("number", number);
        model.addAttribute("post", post);
        model.addAttribute("comments", comments.onTicket(caller, ticketId));
        return "board/edit";
    }

    @PostMapping("/tickets/{number}/post")
    String save(Caller caller, @PathVariable String number, Form form, Model model) {
        return form.attempt(
                () -> form.done(
                        "/tickets/" + number + "/post",
                        publisher
                                        .save(caller, queries.idOf(caller, number), form.as(PostPublisher.Input.class))
                                        .published()
                                ? "Saved. The post is public."
                                : "Saved. The post is not public."),
                () -> edit(caller, number, form, model));
    }
}
