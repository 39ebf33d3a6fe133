@import dev.loopdesk.platform.web.Form
@import dev.loopdesk.ticket.web.TicketFormOptions
@param Form form
@param TicketFormOptions.Offered offered
@param String follows = null
@template.layout.page(title = "How can we help?", form = form, width = "narrow", content = @`
  <h1>${follows == null ? "How can we help?" : "Follow up on " + follows}</h1>
  @if(offered.projects().isEmpty())
    <div class="card empty">
      <p>This desk is not taking requests right now. Please try again later.</p>
      @template.form.kept(form = form, name = "description")
    </div>
  @else
    <p class="muted">You need no account. You get a private link to follow your request and to reply.</p>
    <form class="card stack" method="post" enctype="multipart/form-data">
      @template.form.csrf()
      @if(follows == null)
        <div class="row">
          @template.form.input(
            form = form, name = "customer_name", label = "Your name (optional)", autocomplete = "name")
          @template.form.input(
            form = form,
            name = "customer_email",
            label = "Your e-mail address",
            type = "email",
            autocomplete = "email",
            required = true)
        </div>
      @endif
      @template.ticket.part.requestFields(form = form, offered = offered)
      <div class="actions"><button class="primary">Send request</button></div>
    </form>
  @endif
`)
