@import dev.loopdesk.platform.web.Form
@import dev.loopdesk.ticket.TicketView
@param Form form
@param TicketView ticket
@template.layout.page(title = "Link an issue", form = form, width = "narrow", content = @`
  @template.ticket.part.heading(ticket = ticket)
  <form class="card stack" method="post" action="/tickets/${ticket.number()}/issue">
    <h2>Link an existing issue</h2>
    @template.form.csrf()
    @template.form.input(
      form = form,
      name = "url",
      label = "The issue's URL or number",
      hint = "Several tickets may share one issue. Closing it resolves them all.",
      required = true)
    <div class="actions">
      <button class="primary">Link issue</button>
      <a href="/tickets/${ticket.number()}">Back to the ticket</a>
    </div>
  </form>
`)
