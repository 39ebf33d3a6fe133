@import dev.loopdesk.board.Boards
@import dev.loopdesk.board.Post
@import dev.loopdesk.board.PostComment
@import dev.loopdesk.platform.web.Form
@import java.util.List
@param Form form
@param Boards.Board board
@param Post.View post
@param List<PostComment.View> comments
@param boolean known
@param boolean voted
@template.layout.board(board = board, title = post.title(), form = form, content = @`
  <article class="card stack">
    <header class="post">
      <span class="votes"><strong>${post.votes()}</strong> ${post.votes() == 1 ? "vote" : "votes"}</span>
      <div>
        <h1 dir="auto">${post.title()}</h1>
        <p class="row tight">
          @template.board.part.status(status = post.status())
          <span class="hint">Posted @template.part.time(at = post.publishedAt(), relative = true)</span>
        </p>
      </div>
    </header>
    @template.part.markdown(text = post.body())
    @if(!post.status().isFinished())
      <form class="stack" method="post" action="${board.pathOf(post)}/vote">
        @template.form.csrf()
        @if(!known)
          @template.form.input(
            form = form,
            name = "email",
            label = "Your e-mail address",
            type = "email",
            autocomplete = "email",
            hint = "It is never shown. We mail you a link to confirm your vote.",
            required = true)
        @endif
        <div class="actions">
          @if(voted)
            <button name="undo" value="true">Take my vote back</button>
          @else
            <button class="primary">Vote</button>
          @endif
          <span class="hint">Voters hear by mail when it moves on.</span>
        </div>
      </form>
    @endif
  </article>
  <h2>Comments</h2>
  <ul class="thread">
    @for(var comment : comments)
      @template.board.part.comment(comment = comment)
    @endfor
  </ul>
  <form class="card stack" method="post" action="${board.pathOf(post)}/comments">
    @template.form.csrf()
    @template.form.textarea(
      form = form,
      name = "body",
      label = "Your comment",
      rows = 3,
      hint = "It is public once staff have read it.",
      required = true)
    @template.form.input(form = form, name = "name", label = "Name to show (optional)", autocomplete = "nickname")
    <div class="actions"><button>Send comment</button></div>
  </form>
`)
