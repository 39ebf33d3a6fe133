@import dev.loopdesk.platform.Role
@import dev.loopdesk.platform.paging.Paged
@import dev.loopdesk.platform.web.Form
@import dev.loopdesk.platform.web.Page
@import dev.loopdesk.queue.QueueRows
@import dev.loopdesk.queue.QueueTab
@import dev.loopdesk.queue.SavedView
@import dev.loopdesk.queue.Selection
@import dev.loopdesk.queue.web.QueueOptions
@import java.util.List
@import java.util.Map
@param Form form
@param QueueTab tab
@param Map<QueueTab, Integer> counts
@param List<SavedView.View> views
@param QueueOptions choices
@param Boolean byUrgency = false
@param Paged<QueueRows.Row> rows = null
!{var query = Page.query();}
!{var asked = Selection.of(query);}
!{var view = views.stream().filter(saved -> Selection.of(saved.pageQuery()).equals(asked)).findFirst().orElse(null);}
!{var caller = Page.current().caller();}
!{var title = view != null ? view.name() : form.value("q").isBlank() ? tab.label() : "Search: " + form.value("q");}
@template.layout.workspace(title = title, form = form, list = @`
  @template.queue.views(tab = tab, counts = counts, views = views, view = view)
  <section id="list" class="stack" aria-labelledby="list-title" data-parts data-by-urgency="${byUrgency}">
    <div id="list-heading" class="heading">
      <h2 id="list-title" dir="auto">${title}</h2>
      @if(rows != null)
        <span class="muted">
          <span data-total="${asked.hasFilters() ? null : tab.key()}">${rows.total()}${rows.totalCapped() ? "+" : ""}
            ${rows.total() == 1 ? "ticket" : "tickets"}</span> ·
          <a href="/queue/csv${Page.with("tab", tab.key())}">CSV</a>
        </span>
      @endif
    </div>
    @template.queue.filters(form = form, choices = choices, tab = tab, asked = asked, open = rows == null)
    @if(rows != null && rows.data().isEmpty())
      <div class="card empty">
        @if(choices.getsNoTickets())
          <h3>No tickets come to you yet</h3>
          <p class="muted">
            This desk sorts tickets by group and project, and you are in none. Ask an admin to add you to a group. Until
            then, your queue holds only what is assigned to you.
          </p>
        @elseif(tab == QueueTab.NEEDS_ME && !asked.hasFilters())
          <h3>Nothing needs you now</h3>
          <p class="muted">
            New tickets and answers appear here by themselves. The others are under
            <a href="/tickets?tab=active">Active</a>, and customers write on the <a href="/submit">request form</a>.
          </p>
        @else
          <h3>Nothing here</h3>
          <p class="muted">
            No ticket matches. Check how a tag is spelled, try fewer filters, or look under
            <a href="/tickets?tab=all">All</a>.
          </p>
        @endif
        <a class="button primary" href="/tickets/new">New ticket</a>
      </div>
    @elseif(rows != null)
      <form id="bulk" class="stack bulk" method="post" action="/queue/bulk" data-parts>
        @template.form.csrf()
        <input type="hidden" name="query" value="${query}">
        <table id="tickets" class="list" data-parts>
          <thead>
            <tr>
              <th class="pick">
                <input type="checkbox" id="pick-all" aria-label="Select all"><span class="unseen">Select</span>
              </th>
              <th>Ticket</th>
              <th>Whose move</th>
              <th>Status</th>
              <th>Priority and assignee</th>
              <th>SLA</th>
            </tr>
          </thead>
          <tbody id="rows" data-parts>
            @for(var row : rows.data())
              @template.queue.row(row = row)
            @endfor
          </tbody>
        </table>
        @template.queue.bulk(choices = choices)
      </form>
      @template.part.pager(list = rows, path = "/tickets")
    @endif
    @if(view != null && view.ownerId().equals(caller.id()))
      <form id="delete-view" method="post" action="/queue/views/${view.id()}/delete">
        @template.form.csrf()
        <button class="link">Delete the view ${view.name()}</button>
      </form>
    @elseif(view == null && !query.isEmpty() && !query.equals("tab=" + tab.key()))
      <form id="save-view" class="row filters" method="post" action="/queue/views">
        @template.form.csrf()
        <input type="hidden" name="query" value="${query}">
        <input name="name" maxlength="40" placeholder="A name for this selection" aria-label="Name of the view"
            required>
        !{var groups = choices.groups().stream()
            .filter(group -> caller.is(Role.MANAGER) || group.memberIds().contains(caller.id()))
            .toList();}
        @if(!groups.isEmpty())
          <select name="group_id" aria-label="Who gets the view">
            <option value="">Only for me</option>
            @for(var group : groups)
              <option value="${group.id()}">Shared with ${group.name()}</option>
            @endfor
          </select>
        @endif
        <button>Save view</button>
      </form>
    @endif
    @template.part.shortcuts(keys = List.of(
      "j next", "k previous", "Enter open", "x select", "a assign to me", "1–4 priority, from low to critical",
      "r reply", "n note", "Ctrl+Enter send", "Ctrl+Shift+Enter send, resolve and go on",
      "Ctrl+Alt+Enter send, wait and go on", "z take a reply back", "s snooze", "t tags", "w watch",
      "u back to the list", "/ search", "c new ticket", "Ctrl+K all commands"))
  </section>
`)
