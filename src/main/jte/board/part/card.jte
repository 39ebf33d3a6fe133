@import dev.loopdesk.board.Boards
@import dev.loopdesk.board.Post
@param Boards.Board board
@param Post.View post
@param boolean brief = false
<li class="card post">
  <span class="votes"><strong>${post.votes()}</strong> ${post.votes() == 1 ? "vote" : "votes"}</span>
  <div class="lead">
    <a href="${board.pathOf(post)}" dir="auto">${post.title()}</a>
    @if(!brief)
      <p class="muted" dir="auto">${post.excerpt()}</p>
      <p class="row tight">
        @template.board.part.status(status = post.status())
        <span class="hint">${post.comments()} ${post.comments() == 1 ? "comment" : "comments"}</span>
      </p>
    @endif
  </div>
</li>
