@import dev.loopdesk.platform.paging.Paged
@import dev.loopdesk.platform.web.Form
@import dev.loopdesk.ticket.TicketView
@param Form form
@param Paged<TicketView> tickets
@template.layout.page(title = "My tickets", width = "narrow", content = @`
  <div class="heading">
    <h1>My tickets</h1>
    <a class="button primary" href="/tickets/new">New ticket</a>
  </div>
  @if(!tickets.data().isEmpty() || !form.value("q").isEmpty())
    @template.part.search(form = form, hint = "Words or number")
  @endif
  @if(tickets.data().isEmpty())
    <div class="card empty">
      <h2>${form.value("q").isEmpty() ? "No tickets yet" : "Nothing found"}</h2>
      <p class="muted">When something is wrong or missing, <a href="/tickets/new">tell us</a>, and follow it here.</p>
    </div>
  @else
    <table class="list">
      <thead>
        <tr>
          <th>Ticket</th>
          <th>Status</th>
          <th>Updated</th>
        </tr>
      </thead>
      <tbody>
        @for(var ticket : tickets.data())
          <tr>
            <td class="lead">
              <a href="/tickets/${ticket.number()}" dir="auto">${ticket.subject()}</a>
              <span class="hint"><span class="mono">${ticket.number()}</span> · ${ticket.project().name()}</span>
            </td>
            <td>@template.ticket.part.status(ticket = ticket)</td>
            <td class="muted">@template.part.time(at = ticket.updatedAt(), relative = true)</td>
          </tr>
        @endfor
      </tbody>
    </table>
  @endif
  @template.part.pager(list = tickets)
`)
