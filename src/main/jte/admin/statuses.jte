@import dev.loopdesk.catalog.State
@import dev.loopdesk.catalog.Status
@import dev.loopdesk.platform.web.Form
@import java.util.List
@param Form form
@param List<Status.View> statuses
@param Status.View chosen = null
!{var path = "/admin/statuses" + (chosen == null ? "" : "/" + chosen.id());}
@template.layout.admin(title = "Statuses", form = form, content = @`
  <div class="split">
    <table class="list">
      <thead>
        <tr>
          <th>Status</th>
          <th>State</th>
        </tr>
      </thead>
      <tbody>
        @for(var status : statuses)
          <tr>
            <td class="lead">
              @template.part.dot(color = status.color())
              <a href="/admin/statuses/${status.id()}" dir="auto">${status.name()}</a>
              <span class="hint">
                ${status.isSystem() ? "System" : "Custom"}
                ${status.isActive() ? "" : "· deactivated"}
                ${status.isReopenTarget() ? "· for reopened tickets" : ""}
              </span>
            </td>
            <td class="muted">${status.state().label()}</td>
          </tr>
        @endfor
      </tbody>
    </table>
    <form class="card stack" method="post" action="${path}">
      <h2 dir="auto">${chosen == null ? "New status" : chosen.name()}</h2>
      @template.form.csrf()
      @template.form.input(form = form, name = "name", label = "Name", required = true)
      @if(chosen == null)
        @template.form.select(
          form = form,
          name = "state",
          label = "State",
          hint = "The process moves between states. A status is your name for one.",
          options = @`
            @template.form.keywords(form = form, name = "state", choices = State.values())
          `)
      @endif
      @template.form.input(form = form, name = "color", label = "Colour", type = "color")
      @template.form.input(form = form, name = "sort_order", label = "Order", hint = "Lower numbers come first.")
      @if(chosen != null && !chosen.isSystem())
        @template.form.checkbox(form = form, name = "is_active", label = "Active")
      @endif
      @if(chosen != null && chosen.state() == State.OPEN)
        @template.form.checkbox(form = form, name = "is_reopen_target", label = "Give it to reopened tickets")
      @endif
      <div class="actions">
        <button class="primary">${chosen == null ? "Add status" : "Save"}</button>
        @if(chosen != null && !chosen.isSystem())
          <button class="danger" formaction="${path}/delete">Delete</button>
        @endif
        @if(chosen != null)
          <a href="/admin/statuses">Cancel</a>
        @endif
      </div>
    </form>
  </div>
`)
