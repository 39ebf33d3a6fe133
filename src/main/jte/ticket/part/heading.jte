@import dev.loopdesk.ticket.TicketView
@param TicketView ticket
<div>
  <p class="row tight muted">
    <span class="mono">${ticket.number()}</span>
    @template.ticket.part.status(ticket = ticket)
    <span>${ticket.project().name()}</span>
  </p>
  <h1 dir="auto">${ticket.subject()}</h1>
</div>
