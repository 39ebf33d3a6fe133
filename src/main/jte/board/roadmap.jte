@import dev.loopdesk.board.Boards
@import dev.loopdesk.board.Post
@import dev.loopdesk.board.PostStatus
@import dev.loopdesk.platform.paging.Paged
@param Boards.Board board
@param Paged<Post.View> planned
@param Paged<Post.View> underWay
@param Paged<Post.View> completed
@template.layout.board(board = board, title = "Roadmap", width = "wide", content = @`
  <h1 class="unseen">Roadmap</h1>
  <div class="roadmap">
    @template.board.part.column(board = board, status = PostStatus.PLANNED, posts = planned)
    @template.board.part.column(board = board, status = PostStatus.IN_PROGRESS, posts = underWay)
    @template.board.part.column(board = board, status = PostStatus.COMPLETED, posts = completed)
  </div>
`)
