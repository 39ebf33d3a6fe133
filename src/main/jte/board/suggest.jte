@import dev.loopdesk.board.Boards
@import dev.loopdesk.catalog.OfferedProjects
@import dev.loopdesk.platform.web.Form
@import dev.loopdesk.platform.web.Page
@param Form form
@param Boards.Board board
@param OfferedProjects.Offer offer
@param boolean takesGuests
!{var isGuest = Page.current().caller() == null;}
@template.layout.board(board = board, title = "Suggest something", form = form, content = @`
  <h1>Suggest something</h1>
  @if(isGuest && !takesGuests)
    <div class="card empty">
      <p>This board takes suggestions from people who are signed in.</p>
      <a class="button primary" href="/login?next=${board.path()}/new">Sign in</a>
    </div>
  @else
    <form class="card stack" method="post" action="${board.path()}/new">
      @template.form.csrf()
      <input type="hidden" name="form_key" value="${form.key()}">
      <p class="notice">
        Staff read it first, and may publish its title and text on this
        board${offer.publishesText() ? " and in a public repository" : ""}.
        ${offer.publishesAddress()
            ? "Your address is published in the repository only."
            : "Your address is never published."}
      </p>
      @template.form.input(form = form, name = "subject", label = "Title", required = true)
      <div class="notice" data-similar="${board.slug()}" aria-live="polite" hidden>
        <strong>Is it one of these? A vote helps more than a second post.</strong>
        <ul></ul>
      </div>
      @template.form.textarea(
        form = form, name = "description", label = "What would it help you do?", rows = 6, required = true)
      @if(isGuest)
        @template.form.input(
          form = form,
          name = "customer_email",
          label = "Your e-mail address (optional)",
          type = "email",
          autocomplete = "email",
          hint = "With one, you hear what becomes of it.")
      @endif
      <div class="actions"><button class="primary">Send suggestion</button></div>
    </form>
    <script src="/assets/similar.js" type="module"></script>
  @endif
`)
