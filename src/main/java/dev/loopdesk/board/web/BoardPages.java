package dev.loopdesk.board.web;

import dev.loopdesk.board.Boards;
import dev.loopdesk.board.PostStatus;
import dev.loopdesk.catalog.OfferedProjects;
import dev.loopdesk.catalog.Projects;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.paging.Paging;
import dev.loopdesk.platform.web.Form;
import dev.loopdesk.ticket.GuestPortal;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;

@Controller
class BoardPages {

    private final Boards boards;
    private final GuestPortal portal;
    private final OfferedProjects offers;
    private final Projects projects;
    private final Site site;

    BoardPages(Boards boards, GuestPortal portal, OfferedProjects offers, Projects projects, Site site) {
        this.boards = boards;
        this.portal = portal;
        this.offers = offers;
        this.projects = projects;
        this.site = site;
    }

    @GetMapping("/board/{slug}")
    String list(@PathVariable String slug, Paging paging, Form form, Model model) {
        Boards.Board board = boardAt(slug, model);
        model.addAttribute("posts", boards.list(board, form.as(Boards.Search.class), paging));
        return "board/list";
    }

    @GetMapping("/board/{slug}/roadmap")
    String roadmap(@PathVariable String slug, Model model) {
        Boards.Board board = boardAt(slug, model);
        var top = new Paging(1, Paging.DEFAULT_SIZE, null);
        model.addAttribute("planned", boards.list(board, new Boards.Search(null, PostStatus.PLANNED, null), top));
        model.addAttribute("underWay", boards.list(board, new Boards.Search(null, PostStatus.IN_PROGRESS, null), top));
        model.addAttribute("completed", boards.changelog(board, new Paging(1, 10, null)));
        return "board/roadmap";
    }

    @GetMapping("/board/{slug}/new")
    String suggestionForm(@PathVariable String slug, Form form, Model model) {
        model.addAttribute(
                "offer",
                offers.offer(projects.findById(boardAt(slug, model).projectId()).orElseThrow()));
        model.addAttribute("takesGuests", portal.isOpen());
        return "board/suggest";
    }

    @PostMapping("/board/{slug}/new")
    String suggest(@Nullable Caller caller, @PathVariable String slug, Form form, Model model) {
        Boards.Board board = boards.at(slug);
        return form.attempt(
                () -> {
                    GuestPortal.Receipt receipt = portal.suggest(
                            caller, form.as(Suggestion.class).on(board), form.key(), form.clientAddress());
                    model.addAttribute("receipt", receipt);
                    return caller == null
                            ? "guest/receipt"
                            : form.done(
                                    "/tickets/" + receipt.number(),
                                    "Thank you. Staff will read it before it appears on the board.");
                },
                () -> suggestionForm(slug, form, model));
    }

    @GetMapping("/changelog/{slug}")
    String changelog(@PathVariable String slug, Paging paging, Model model) {
        model.addAttribute("posts", boards.changelog(boardAt(slug, model), paging));
        return "board/changelog";
    }

    @GetMapping("/changelog/{slug}/feed")
    ResponseEntity<String> feed(@PathVariable String slug) throws XMLStreamException {
        Boards.Board board = boards.at(slug);
        return ResponseEntity.ok()
                .header(HttpHeaders.CONTENT_TYPE, AtomFeed.TYPE)
                .body(new AtomFeed(
                                site,
                                board,
                                boards.changelog(board, new Paging(1, 50, null)).data())
                        .toXml());
    }

    private Boards.Board boardAt(String slug, Model model) {
        Boards.Board board = boards.at(slug);
        model.addAttribute("board", board);
        return board;
    }
}
