@import dev.loopdesk.board.Post
@import dev.loopdesk.board.PostComment
@import dev.loopdesk.board.PostStatus
@import dev.loopdesk.platform.Keyword
@import dev.loopdesk.platform.web.Form
@import java.util.List
@param Form form
@param String number
@param Post.Draft post
@param List<PostComment.View> comments
@template.layout.page(title = "Post of " + number, form = form, width = "narrow", content = @`
  <div class="heading">
    <h1>Post on the board</h1>
    <span class="actions">
      @if(post.published())
        <a href="${post.url()}">See it as a visitor</a>
      @endif
      <a href="/tickets/${number}">Back to ${number}</a>
    </span>
  </div>
  <form class="card stack" method="post" action="/tickets/${number}/post">
    @template.form.csrf()
    @template.form.input(form = form, name = "title", label = "Title", required = true)
    @template.form.textarea(
      form = form,
      name = "body",
      label = "Text",
      rows = 8,
      hint = "Only the title and this text are public. Take out names and anything private. The ticket stays as it is.",
      required = true)
    @template.form.preview(field = "body")
    @if(post.status().isFinished())
      <p>@template.board.part.status(status = post.status()) It follows the ticket.</p>
    @else
      @template.form.select(
        form = form,
        name = "status",
        label = "Status",
        hint = "Subscribers are mailed when it is planned or in progress. Resolving the ticket completes or closes it.",
        options = @`
          @template.form.keywords(
            form = form,
            name = "status",
            choices = new Keyword[] {PostStatus.OPEN, PostStatus.PLANNED, PostStatus.IN_PROGRESS})
        `)
    @endif
    @template.form.checkbox(form = form, name = "published", label = "Show it on the board")
    <div class="actions">
      <button class="primary">Save</button>
      <span class="muted">${post.votes()} ${post.votes() == 1 ? "vote" : "votes"}</span>
    </div>
  </form>
  @if(!comments.isEmpty())
    <h2>Comments</h2>
  @endif
  <ul class="thread">
    @for(var comment : comments)
      @template.board.part.comment(comment = comment, number = number, moderated = true)
    @endfor
  </ul>
`)
