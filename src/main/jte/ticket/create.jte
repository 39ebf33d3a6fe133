@import dev.loopdesk.platform.Role
@import dev.loopdesk.platform.web.Form
@import dev.loopdesk.platform.web.Page
@import dev.loopdesk.ticket.web.TicketFormOptions
@param Form form
@param TicketFormOptions.Offered offered
@template.layout.page(title = "New ticket", form = form, width = "narrow", content = @`
  <h1>${form.value("follows").isBlank() ? "New ticket" : "Follow up on " + form.value("follows")}</h1>
  @if(offered.projects().isEmpty())
    <div class="card empty">
      <p>No project takes tickets right now. An admin can turn one on under Admin, Projects.</p>
    </div>
  @else
    <form class="card stack" method="post" action="/tickets/new" enctype="multipart/form-data">
      @template.form.csrf()
      <input type="hidden" name="follows" value="${form.value("follows")}">
      @if(Page.current().isFor(Role.STAFF))
        <div class="row">
          @template.form.input(
            form = form,
            name = "customer_email",
            label = "Customer's e-mail address",
            type = "email",
            hint = "Leave it empty if the ticket is your own.")
          @template.form.input(form = form, name = "customer_name", label = "Customer's name")
        </div>
      @endif
      @template.ticket.part.requestFields(form = form, offered = offered)
      <div class="actions"><button class="primary">Submit ticket</button></div>
    </form>
  @endif
`)
