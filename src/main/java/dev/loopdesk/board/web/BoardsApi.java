package dev.loopdesk.board.web;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.board.Boards;
import dev.loopdesk.board.Comments;
import dev.loopdesk.board.Post;
import dev.loopdesk.board.PostComment;
import dev.loopdesk.board.PostStatus;
import dev.loopdesk.board.Voting;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import dev.loopdesk.ticket.GuestPortal;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/boards/{slug}")
@CrossOrigin
@Tag(name = "Boards", description = "Open to anyone, and to scripts on any site. A token or key is optional.")
class BoardsApi {

    @Schema(name = "SuggestionReceipt")
    record Receipt(
            String number,

            @Schema(description = "The private link, if no mail can bring it") @Nullable
            String url) {}

    private final Boards boards;
    private final Voting voting;
    private final Comments comments;
    private final GuestPortal portal;
    private final Site site;

    BoardsApi(Boards boards, Voting voting, Comments comments, GuestPortal portal, Site site) {
        this.boards = boards;
        this.voting = voting;
        this.comments = comments;
        this.portal = portal;
        this.site = site;
    }

    @GetMapping
    @Operation(summary = "Get a project's board")
    Boards.Board getBoard(@PathVariable String slug) {
        return boards.at(slug);
    }

    @GetMapping("/posts")
    @Operation(summary = "Search the posts")
    Paged<Post.View> listPosts(
            @PathVariable String slug,
            @RequestParam(required = false) @Nullable String q,
            @RequestParam(required = false) @Nullable PostStatus status,
            @RequestParam(required = false) Boards.@Nullable Order sort,
            Paging paging) {
        return boards.list(boards.at(slug), new Boards.Search(q, status, sort), paging);
    }

    @GetMapping("/similar")
    @Operation(summary = "Find up to five posts like a title")
    Paged<Post.View> listSimilarPosts(
            @PathVariable String slug, @RequestParam(required = false) @Nullable String q, Paging paging) {
        return Paged.slice(boards.similarTo(boards.at(slug), q), paging);
    }

    @GetMapping("/changelog")
    @Operation(summary = "List the completed posts, latest first")
    Paged<Post.View> listChangelog(@PathVariable String slug, Paging paging) {
        return boards.changelog(boards.at(slug), paging);
    }

    @PostMapping("/posts")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(
            summary = "Suggest a post",
            description = "It becomes a ticket. Tell people first that staff may publish its text.")
    Receipt suggestPost(
            @Nullable Caller caller,
            @PathVariable String slug,
            @RequestBody Suggestion input,
            HttpServletRequest request) {
        GuestPortal.Receipt receipt =
                portal.suggest(writing(caller), input.on(boards.at(slug)), null, request.getRemoteAddr());
        return new Receipt(receipt.number(), receipt.path() == null ? null : site.url(receipt.path()));
    }

    @GetMapping("/posts/{id}")
    @Operation(summary = "Get a post, or the one that it was merged into")
    Post.View getPost(@PathVariable String slug, @PathVariable String id) {
        return boards.post(boards.at(slug), id);
    }

    @PostMapping("/posts/{id}/vote")
    @Operation(summary = "Vote, and subscribe")
    Voting.Outcome vote(
            @Nullable Caller caller,
            @PathVariable String slug,
            @PathVariable String id,
            @RequestBody(required = false) Voting.@Nullable Input input,
            HttpServletRequest request) {
        Post.View post = getPost(slug, id);
        return voting.voter(writing(caller), null)
                .map(voter -> voting.set(voter, post, true))
                .orElseGet(() -> voting.askToConfirm(
                        boards.at(slug),
                        post,
                        requireNonNullElse(input, new Voting.Input(null)),
                        request.getRemoteAddr()));
    }

    @DeleteMapping("/posts/{id}/vote")
    @Operation(summary = "Take a vote back")
    Voting.Outcome takeVoteBack(Caller caller, @PathVariable String slug, @PathVariable String id) {
        return voting.set(voting.voter(writing(caller), null).orElseThrow(), getPost(slug, id), false);
    }

    @GetMapping("/posts/{id}/comments")
    @Operation(summary = "List a post's published comments")
    Paged<PostComment.View> listPostComments(@PathVariable String slug, @PathVariable String id, Paging paging) {
        return Paged.slice(comments.under(getPost(slug, id)), paging);
    }

    @PostMapping("/posts/{id}/comments")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Comment on a post")
    PostComment.View addPostComment(
            @Nullable Caller caller,
            @PathVariable String slug,
            @PathVariable String id,
            @RequestBody Comments.Input input,
            HttpServletRequest request) {
        return comments.add(writing(caller), getPost(slug, id), input, request.getRemoteAddr());
    }

    private static @Nullable Caller writing(@Nullable Caller caller) {
        if (caller != null && !Caller.currentMayWrite()) {
            throw Refused.forbidden("This key may only read.");
        }
        return caller;
    }
}
