@import dev.loopdesk.board.PostComment
@import gg.jte.Content
@param PostComment.View comment
@param Content context = null
@param String number = null
@param boolean moderated = false
<li class="message ${comment.byStaff() ? "staff" : ""}">
  <header>
    <strong dir="auto">${comment.author()}</strong>
    @if(comment.byStaff())
      <span class="badge">Team</span>
    @endif
    ${context}
    @template.part.time(at = comment.createdAt(), relative = true)
  </header>
  <p class="text" dir="auto">${comment.body()}</p>
  @if(moderated)
    <form class="actions" method="post" action="/boards/comments/${comment.id()}/delete">
      @template.form.csrf()
      <input type="hidden" name="number" value="${number}">
      @if(!comment.published())
        <button formaction="/boards/comments/${comment.id()}/publish">Publish</button>
      @endif
      <button class="danger" data-confirm="Delete this comment?">Delete</button>
    </form>
  @endif
</li>
