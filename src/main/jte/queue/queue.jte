@import dev.loopdesk.catalog.State
@import dev.loopdesk.platform.Role
@import dev.loopdesk.platform.paging.Paged
@import dev.loopdesk.platform.web.Form
@import dev.loopdesk.platform.web.Page
@import dev.loopdesk.queue.SavedView
@import dev.loopdesk.queue.web.QueueOptions
@import dev.loopdesk.queue.web.QueueTab
@import dev.loopdesk.ticket.TicketView
@import java.util.List
@param Form form
@param QueueTab tab
@param List<SavedView.View> views
@param QueueOptions choices
@param Paged<TicketView> tickets = null
!{var query = Page.query();}
!{var view = views.stream().filter(saved -> saved.query().equals(query)).findFirst().orElse(null);}
@template.layout.page(title = "Queue", form = form, content = @`
  <div class="heading">
    <h1>Queue</h1>
    @if(tickets != null)
      <span class="muted">
        ${tickets.total()}${tickets.totalCapped() ? "+" : ""} ${tickets.total() == 1 ? "ticket" : "tickets"} ·
        <a href="/queue/csv?${query}">CSV</a>
      </span>
    @endif
  </div>
  <nav class="tabs" aria-label="Selections">
    @for(var choice : QueueTab.values())
      @if(choice != QueueTab.DELETED || Page.current().isFor(Role.ADMIN))
        @template.part.navLink(
          href = view == null ? Page.with("tab", choice.key()) : "?tab=" + choice.key(),
          label = choice.label(),
          current = view == null && choice == tab)
      @endif
    @endfor
    @for(var saved : views)
      @template.part.navLink(href = "/tickets?" + saved.query(), label = saved.name(), current = saved.equals(view))
    @endfor
  </nav>
  @template.queue.filters(form = form, choices = choices)
  @if(tickets != null && tickets.data().isEmpty())
    <div class="card empty">
      <h2>Nothing here</h2>
      <p class="muted">
        No ticket matches. Look under <a href="/tickets?tab=all">All</a>, or send customers to the
        <a href="/submit">request form</a>.
      </p>
      <a class="button primary" href="/tickets/new">New ticket</a>
    </div>
  @elseif(tickets != null)
    <form class="stack bulk" method="post" action="/queue/bulk">
      @template.form.csrf()
      <input type="hidden" name="query" value="${query}">
      <table class="list">
        <thead>
          <tr>
            <th class="pick">
              <input type="checkbox" id="pick-all" aria-label="Select all"><span class="unseen">Select</span>
            </th>
            <th>Ticket</th>
            <th>Status</th>
            <th>Priority</th>
            <th>Assignee</th>
            <th>SLA</th>
            <th>Updated</th>
          </tr>
        </thead>
        <tbody>
          @for(var ticket : tickets.data())
            <tr>
              <td class="pick">
                <input type="checkbox" name="ticket_ids[]" value="${ticket.id()}"
                    aria-label="Select ${ticket.number()}">
              </td>
              <td class="lead">
                <a href="/tickets/${ticket.number()}" dir="auto">${ticket.subject()}</a>
                @for(var tag : ticket.tags())
                  <bdi class="badge tag">${tag}</bdi>
                @endfor
                <span class="hint">
                  <span class="mono">${ticket.number()}</span> · <bdi>${ticket.submitter().name()}</bdi> ·
                  ${ticket.project().name()}${ticket.category() == null ? "" : " · " + ticket.category().name()}
                </span>
              </td>
              <td>@template.ticket.part.status(ticket = ticket)</td>
              <td><span class="priority ${ticket.priority().key()}">${ticket.priority().label()}</span></td>
              <td>
                @if(ticket.assignee() != null)
                  ${ticket.assignee().name()}
                @else
                  <span class="muted">${ticket.group() == null ? "Unassigned" : ticket.group().name()}</span>
                @endif
              </td>
              <td>@template.ticket.part.deadline(ticket = ticket)</td>
              <td class="muted" data-label="Updated">@template.part.time(at = ticket.updatedAt(), relative = true)</td>
            </tr>
          @endfor
        </tbody>
      </table>
      <fieldset class="card row bar">
        <legend class="unseen">With the selected tickets</legend>
        <span class="row tight">
          <input name="tags[]" aria-label="Tags to add" placeholder="Tags" data-tags autocomplete="off">
          <button name="action" value="tag">Add tags</button>
        </span>
        <span class="row tight">
          <select name="assignee_id" aria-label="New assignee">
            <option value="">Nobody</option>
            @for(var person : choices.staff())
              <option value="${person.id()}" selected="${person.id().equals(Page.current().caller().id())}">
                ${person.name()}
              </option>
            @endfor
          </select>
          <button name="action" value="assign">Assign</button>
        </span>
        <span class="row tight">
          <select name="status_id" aria-label="New status">
            @for(var status : choices.statuses())
              @if(status.isActive() && status.state() != State.AWAITING_APPROVAL)
                <option value="${status.id()}">${status.name()}</option>
              @endif
            @endfor
          </select>
          <button name="action" value="status">Set status</button>
        </span>
        <button name="action" value="approve">Approve</button>
      </fieldset>
    </form>
    @template.part.pager(list = tickets)
  @endif
  @if(view != null)
    <form method="post" action="/queue/views/${view.id()}/delete">
      @template.form.csrf()
      <button class="link">Delete the view ${view.name()}</button>
    </form>
  @elseif(!query.isEmpty())
    <form class="row filters" method="post" action="/queue/views">
      @template.form.csrf()
      <input type="hidden" name="query" value="${query}">
      <input name="name" maxlength="40" placeholder="A name for this selection" aria-label="Name of the view" required>
      <button>Save view</button>
    </form>
  @endif
  @template.part.shortcuts(keys = List.of("j next", "k previous", "Enter open", "x select", "/ search", "c new ticket"))
  <a href="/tickets/new" data-key="c" hidden>New ticket</a>
`)
