@import dev.loopdesk.board.Boards
@import dev.loopdesk.board.Comments
@import java.util.List
@param List<Boards.Board> boards
@param List<Comments.Waiting> waiting
@template.layout.page(title = "Boards", width = "narrow", content = @`
  <div class="heading">
    <h1>Boards</h1>
    <span class="actions">
      @for(var board : boards)
        <a class="button" href="${board.path()}" dir="auto">${board.name()}</a>
      @endfor
    </span>
  </div>
  @if(boards.isEmpty())
    <div class="card empty">
      <h2>No project has a public board</h2>
      <p class="muted">
        An admin opens one in the project's settings. Customers can then suggest, vote and follow what ships.
      </p>
    </div>
  @elseif(waiting.isEmpty())
    <div class="card empty">
      <h2>No comments are waiting</h2>
      <p class="muted">New suggestions wait under <a href="/tickets?tab=approvals">Approvals</a>.</p>
    </div>
  @else
    <h2>Comments that wait for you</h2>
    <ul class="thread">
      @for(var entry : waiting)
        @template.board.part.comment(
          comment = entry.comment(),
          moderated = true,
          context = @`<span>on
              <a href="/tickets/${entry.ticketNumber()}/post" dir="auto">${entry.postTitle()}</a></span>`)
      @endfor
    </ul>
  @endif
`)
