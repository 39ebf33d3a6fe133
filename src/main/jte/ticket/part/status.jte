@import dev.loopdesk.ticket.TicketView
@param TicketView ticket
<span class="badge">
  @template.part.dot(color = ticket.statusColor())
  ${ticket.status()}
</span>
