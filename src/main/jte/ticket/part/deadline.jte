@import dev.loopdesk.sla.SlaClock
@import dev.loopdesk.ticket.TicketView
@param TicketView ticket
!{var sla = ticket.sla();}
@if(sla != null && sla.standing() == SlaClock.Standing.BREACHED)
  <span class="badge bad">
    Breached@if(ticket.slaDeadline() != null), due @template.part.time(at = ticket.slaDeadline(), relative = true)@endif
  </span>
@elseif(sla != null && sla.paused())
  <span class="muted">Paused</span>
@elseif(sla != null && ticket.slaDeadline() != null)
  !{var atRisk = sla.standing() == SlaClock.Standing.AT_RISK;}
  <span class="badge ${atRisk ? "warn" : "good"}">
    ${atRisk ? "At risk, due" : "Due"}
    @template.part.time(at = ticket.slaDeadline(), relative = true)
  </span>
@endif
