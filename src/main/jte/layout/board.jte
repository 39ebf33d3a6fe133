@import dev.loopdesk.board.Boards
@import dev.loopdesk.platform.web.Form
@import dev.loopdesk.platform.web.Page
@import gg.jte.Content
@param Boards.Board board
@param String title
@param Content content
@param Form form = null
@param String width = "narrow"
!{var path = Page.current().path();}
@template.layout.page(
  title = title + " · " + board.name(),
  form = form,
  width = width,
  head = @`
    <link rel="alternate" type="application/atom+xml" title="Changelog" href="/changelog/${board.slug()}/feed">
  `,
  content = @`
    <div class="heading">
      <p class="masthead" dir="auto">${board.name()}</p>
      @if(!path.endsWith("/new"))
        <a class="button primary" href="${board.path()}/new">Suggest something</a>
      @endif
    </div>
    <nav class="tabs" aria-label="Board">
      @template.part.navLink(
        href = board.path(), label = "Ideas", current = path.startsWith("/board") && !path.endsWith("/roadmap"))
      @template.part.navLink(href = board.path() + "/roadmap", label = "Roadmap", current = path.endsWith("/roadmap"))
      @template.part.navLink(
        href = "/changelog/" + board.slug(), label = "Changelog", current = path.startsWith("/changelog"))
    </nav>
    ${content}
  `)
