@import dev.loopdesk.board.Boards
@import dev.loopdesk.board.Post
@import dev.loopdesk.board.PostStatus
@import dev.loopdesk.platform.paging.Paged
@import dev.loopdesk.platform.web.Form
@param Form form
@param Boards.Board board
@param Paged<Post.View> posts
@template.layout.board(board = board, title = "Ideas", content = @`
  <h1 class="unseen">Ideas</h1>
  @template.part.search(form = form, hint = "Search the posts", more = @`
    <select name="status" aria-label="Status">
      <option value="">Any status</option>
      @template.form.keywords(form = form, name = "status", choices = PostStatus.values())
    </select>
    <select name="sort" aria-label="Order">
      @template.form.option(form = form, name = "sort", value = "votes", label = "Most votes")
      @template.form.option(form = form, name = "sort", value = "date", label = "Newest")
    </select>
  `)
  @if(posts.data().isEmpty())
    <div class="card empty">
      <h2>No posts here</h2>
      <p class="muted">Is something missing? <a href="${board.path()}/new">Be the first to suggest it</a>.</p>
    </div>
  @endif
  <ul class="thread">
    @for(var post : posts.data())
      @template.board.part.card(board = board, post = post)
    @endfor
  </ul>
  @template.part.pager(list = posts)
`)
