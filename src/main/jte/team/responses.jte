@import dev.loopdesk.catalog.Project
@import dev.loopdesk.platform.Role
@import dev.loopdesk.platform.Text
@import dev.loopdesk.platform.web.Form
@import dev.loopdesk.platform.web.Page
@import dev.loopdesk.team.CannedResponse
@import java.util.List
@param Form form
@param List<CannedResponse.View> responses
@param List<Project> projects
@param String chosenId = null
!{var path = "/responses" + (chosenId == null ? "" : "/" + chosenId);}
!{var page = Page.current();}
@template.layout.page(title = "Canned responses", form = form, width = "narrow", content = @`
  <h1>Canned responses</h1>
  @if(responses.isEmpty())
    <p class="notice">Write an answer once. On a ticket, pick it from the list or type its /shortcut and a space.</p>
  @elseif(chosenId == null)
    <table class="list">
      <thead>
        <tr>
          <th>Response</th>
          <th>Shortcut</th>
          <th>For</th>
        </tr>
      </thead>
      <tbody>
        @for(var response : responses)
          <tr>
            <td class="lead">
              @if(response.ownerId().equals(page.caller().id()) || page.isFor(Role.ADMIN))
                <a href="/responses/${response.id()}" dir="auto">${response.title()}</a>
              @else
                <strong dir="auto">${response.title()}</strong>
              @endif
              <span class="hint" dir="auto">${Text.shorten(response.body(), 90)}</span>
            </td>
            <td class="mono">${response.shortcut() == null ? "" : "/" + response.shortcut()}</td>
            <td class="muted">${response.isShared() ? "Everyone" : "Only you"}</td>
          </tr>
        @endfor
      </tbody>
    </table>
  @endif
  <form class="card stack" method="post" action="${path}">
    <h2>${chosenId == null ? "New response" : "Edit response"}</h2>
    @template.form.csrf()
    <div class="row">
      @template.form.input(form = form, name = "title", label = "Title", required = true)
      @template.form.input(form = form, name = "shortcut", label = "Shortcut (optional)")
    </div>
    @template.form.textarea(
      form = form,
      name = "body",
      label = "Text",
      required = true,
      hint = "Placeholders: {{" + String.join("}}, {{", CannedResponse.View.PLACEHOLDERS) + "}}")
    @template.form.select(form = form, name = "project_id", label = "Project", options = @`
      <option value="">Any</option>
      @for(var project : projects)
        @template.form.option(form = form, name = "project_id", value = project.getId(), label = project.name())
      @endfor
    `)
    @template.form.checkbox(form = form, name = "is_shared", label = "Share with all staff")
    <div class="actions">
      <button class="primary">Save response</button>
      @if(chosenId != null)
        <a href="/responses">Cancel</a>
        <button class="danger end" formaction="${path}/delete" data-confirm="Delete this response?">Delete</button>
      @endif
    </div>
  </form>
`)
