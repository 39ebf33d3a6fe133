@import dev.loopdesk.queue.QueueRows
@param QueueRows.Row row
!{var ticket = row.ticket();}
<tr id="row-${ticket.number()}" class="${row.last().unread() ? "unread" : null}" data-number="${ticket.number()}"
    data-urgent="${row.urgentAt().toEpochMilli()}">
  <td class="pick">
    <input id="pick-${ticket.number()}" type="checkbox" name="ticket_ids[]" value="${ticket.id()}"
        aria-label="Select ${ticket.number()}">
  </td>
  <td class="lead">
    <a id="open-${ticket.number()}" href="/tickets/${ticket.number()}" dir="auto">${ticket.subject()}</a>
    @if(row.last().unread())<span class="unseen unread-mark">Unread</span>@endif
    @if(row.draftMark() != null)
      <span class="badge warn">${row.draftMark()}</span>
    @endif
    @for(var tag : ticket.tags())
      <span class="badge tag">
        @if(row.tagColors().containsKey(tag))@template.part.dot(color = row.tagColors().get(tag))@endif
        <bdi>${tag}</bdi>
      </span>
    @endfor
    @if(row.match() != null)
      <span class="hint" dir="auto">
        ${row.match().before()}<mark>${row.match().match()}</mark>${row.match().after()}
      </span>
    @else
      <span class="hint last">
        <bdi>${row.last().writer()}</bdi>${row.last().isNote() ? " (note)" : ""}: <bdi>${row.last().line()}</bdi>
      </span>
    @endif
    <span class="hint last">
      <span class="mono">${ticket.number()}</span> · <bdi>${ticket.submitter().name()}</bdi>
      <span class="project">
        · ${ticket.project().name()}${ticket.category() == null ? "" : " · " + ticket.category().name()}
      </span>
    </span>
  </td>
  <td>
    @if(ticket.snoozedUntil() != null)
      <span class="muted">Snoozed, back @template.part.time(at = ticket.snoozedUntil(), relative = true)</span>
    @elseif(ticket.waitingOn() != null)
      <span class="move ${ticket.waitingOn().key()}">
        Waiting on ${ticket.waitingOn().key()}
      </span>
      <span class="hint" data-waited>@template.part.time(at = ticket.waitingSince(), relative = true)</span>
    @else
      ${ticket.resolution() == null ? "" : ticket.resolution().label()}
      <span class="hint">@template.part.time(at = ticket.updatedAt(), relative = true)</span>
    @endif
  </td>
  <td>
    @template.ticket.part.status(ticket = ticket)
    @if(ticket.issue() != null)
      <span class="hint">Issue #${ticket.issue().number()} ${ticket.issue().standing()}</span>
    @endif
  </td>
  <td>
    <span class="priority ${ticket.priority().key()}">${ticket.priority().label()}</span>
    !{var holder = ticket.assignee() != null ? ticket.assignee() : ticket.group();}
    <span class="hint">${holder == null ? "Unassigned" : holder.name()}</span>
  </td>
  <td>@template.ticket.part.deadline(ticket = ticket)</td>
</tr>
