package dev.loopdesk.board.web;

import dev.loopdesk.board.Boards;
import dev.loopdesk.board.Comments;
import dev.loopdesk.board.Post;
import dev.loopdesk.board.Voting;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.web.Form;
import dev.loopdesk.ticket.Customer;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseCookie;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

@Controller
@RequestMapping("/board/{slug}/posts/{id}")
class PostPage {

    private static final String COOKIE = "loopdesk_voter";

    private final Boards boards;
    private final Voting voting;
    private final Comments comments;
    private final Site site;

    PostPage(Boards boards, Voting voting, Comments comments, Site site) {
        this.boards = boards;
        this.voting = voting;
        this.comments = comments;
        this.site = site;
    }

    @GetMapping
    String show(
            @Nullable Caller caller,
            @PathVariable String slug,
            @PathVariable String id,
            @CookieValue(name = COOKIE, required = false) @Nullable String proof,
            Form form,
            Model model) {
        Boards.Board board = boards.at(slug);
        Post.View post = boards.post(board, id);
        Optional<Customer> voter = voting.voter(caller, proof);
        model.addAttribute("board", board);
        model.addAttribute("post", post);
        model.addAttribute("comments", comments.under(post));
        model.addAttribute("known", voter.isPresent());
        model.addAttribute(
                "voted", voter.filter(person -> voting.hasVoted(person, post)).isPresent());
        return "board/post";
    }

    @PostMapping("/vote")
    String vote(
            @Nullable Caller caller,
            @PathVariable String slug,
            @PathVariable String id,
            @CookieValue(name = COOKIE, required = false) @Nullable String proof,
            Form form,
            Model model) {
        Boards.Board board = boards.at(slug);
        Post.View post = boards.post(board, id);
        return form.attempt(
                () -> form.done(
                        board.pathOf(post),
                        voting.voter(caller, proof)
                                .map(voter -> voting.set(voter, post, !form.has("undo", "true"))
                                                .counted()
                                        ? "Your vote is counted."
                                        : "Your vote is taken back.")
                                .orElseGet(() -> {
                                    voting.askToConfirm(board, post, form.as(Voting.Input.class), form.clientAddress());
                                    return "We have mailed you a link. Your vote counts once you confirm it there.";
                                })),
                () -> show(caller, slug, id, proof, form, model));
    }

    /** Mail scanners fetch every link, so a GET only shows the confirmation form. */
    @GetMapping("/confirm/{token}")
    String askToConfirm(@PathVariable String slug, @PathVariable String id, @PathVariable String token, Model model) {
        model.addAttribute("post", boards.post(boards.at(slug), id));
        model.addAttribute("email", voterIn(token).email());
        return "board/confirm";
    }

    @PostMapping("/confirm/{token}")
    String confirm(
            @PathVariable String slug,
            @PathVariable String id,
            @PathVariable String token,
            Form form,
            HttpServletResponse response) {
        Boards.Board board = boards.at(slug);
        Post.View post = boards.post(board, id);
        Customer voter = voterIn(token);
        voting.set(voter, post, true);
        response.addHeader(
                HttpHeaders.SET_COOKIE,
                ResponseCookie.from(COOKIE, voting.proofOf(voter.email(), Voting.REMEMBERED))
                        .path("/board")
                        .maxAge(Voting.REMEMBERED)
                        .httpOnly(true)
                        .secure(site.isSecure())
                        .sameSite("Lax")
                        .build()
                        .toString());
        return form.done(board.pathOf(post), "Your vote is counted.");
    }

    @PostMapping("/comments")
    String comment(
            @Nullable Caller caller,
            @PathVariable String slug,
            @PathVariable String id,
            @CookieValue(name = COOKIE, required = false) @Nullable String proof,
            Form form,
            Model model) {
        Boards.Board board = boards.at(slug);
        Post.View post = boards.post(board, id);
        return form.attempt(
                () -> form.done(
                        board.pathOf(post),
                        comments.add(caller, post, form.as(Comments.Input.class), form.clientAddress())
                                        .published()
                                ? "Your comment is published."
                                : "Thank you. Your comment appears once staff have read it."),
                () -> show(caller, slug, id, proof, form, model));
    }

    private Customer voterIn(String token) {
        return voting.voter(null, token)
                .orElseThrow(() -> new Refused(
                        HttpStatus.NOT_FOUND,
                        "link_expired",
                        "This link is incomplete or has expired. Vote again for a new one."));
    }
}
