@import dev.loopdesk.board.Boards
@import dev.loopdesk.board.Post
@import dev.loopdesk.board.PostStatus
@import dev.loopdesk.platform.paging.Paged
@param Boards.Board board
@param PostStatus status
@param Paged<Post.View> posts
<section class="stack">
  <h2>
    @template.board.part.status(status = status)
    <span class="muted">${posts.total()}</span>
  </h2>
  @if(posts.data().isEmpty())
    <p class="card muted">Nothing is ${status.label().toLowerCase()} yet.</p>
  @endif
  <ul class="thread">
    @for(var post : posts.data())
      @template.board.part.card(board = board, post = post, brief = true)
    @endfor
  </ul>
  @if(posts.totalPages() > 1)
    <a href="${board.path()}?status=${status.key()}">See all</a>
  @endif
</section>
