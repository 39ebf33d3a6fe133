@import dev.loopdesk.catalog.Classification
@import dev.loopdesk.catalog.Priority
@import dev.loopdesk.catalog.Project
@import dev.loopdesk.platform.web.Form
@import dev.loopdesk.sla.BusinessCalendar
@import dev.loopdesk.sla.SlaPolicy
@import java.util.List
@param Form form
@param List<SlaPolicy.View> policies
@param List<BusinessCalendar.View> calendars
@param List<Project> projects
@param List<Classification> tree
@param Boolean slaEnabled
@param String chosenId = null
!{var path = "/admin/sla-policies" + (chosenId == null ? "" : "/" + chosenId);}
@template.layout.admin(title = "SLA policies", form = form, content = @`
  @if(!slaEnabled)
    <p class="notice warn">Service levels are switched off in the settings, so new tickets get no deadlines.</p>
  @endif
  @if(policies.isEmpty())
    <p class="notice">Without a policy, tickets have no deadlines. Add one below.</p>
  @elseif(chosenId == null)
    <p class="muted">The most specific policy wins: a project's own first, then by priority, then by category.</p>
    <table class="list">
      <thead>
        <tr>
          <th>Policy</th>
          <th>First response</th>
          <th>Resolution</th>
        </tr>
      </thead>
      <tbody>
        @for(var policy : policies)
          <tr>
            <td class="lead">
              <a href="/admin/sla-policies/${policy.id()}" dir="auto">${policy.name()}</a>
              <span class="hint">
                ${projects.stream()
                    .filter(project -> project.getId().equals(policy.projectId()))
                    .map(Project::name)
                    .findFirst()
                    .orElse("Any project")}
                · ${policy.priority() == null ? "any" : policy.priority().key()} priority
                ·
                ${tree.stream()
                    .filter(branch -> branch.leaf().getId().equals(policy.categoryId()))
                    .map(Classification::label)
                    .findFirst()
                    .orElse("any category")}
                ·
                ${calendars.stream()
                    .filter(calendar -> calendar.id().equals(policy.calendarId()))
                    .map(BusinessCalendar.View::name)
                    .findFirst()
                    .orElse("all hours")}
              </span>
            </td>
            <td data-label="Response">@template.part.minutes(count = policy.responseMinutes())</td>
            <td data-label="Resolution">@template.part.minutes(count = policy.resolutionMinutes())</td>
          </tr>
        @endfor
      </tbody>
    </table>
  @endif
  <form class="card stack" method="post" action="${path}">
    <h2>${chosenId == null ? "New policy" : "Edit policy"}</h2>
    @template.form.csrf()
    @template.form.input(form = form, name = "name", label = "Name", required = true)
    <div class="row">
      @template.form.select(form = form, name = "project_id", label = "Project", options = @`
        <option value="">Any</option>
        @for(var project : projects)
          @template.form.option(form = form, name = "project_id", value = project.getId(), label = project.name())
        @endfor
      `)
      @template.form.select(form = form, name = "priority", label = "Priority", options = @`
        <option value="">Any</option>
        @template.form.keywords(form = form, name = "priority", choices = Priority.values())
      `)
      @template.form.select(form = form, name = "category_id", label = "Category", options = @`
        <option value="">Any</option>
        @for(var branch : tree)
          @template.form.option(
            form = form, name = "category_id", value = branch.leaf().getId(), label = branch.label())
        @endfor
      `)
    </div>
    @template.admin.part.targetTime(form = form, target = "response", label = "First response within")
    @template.admin.part.targetTime(form = form, target = "resolution", label = "Resolution within")
    <div class="row">
      @template.form.select(form = form, name = "calendar_id", label = "Calendar", options = @`
        <option value="">All hours count</option>
        @for(var calendar : calendars)
          @template.form.option(form = form, name = "calendar_id", value = calendar.id(), label = calendar.name())
        @endfor
      `)
    </div>
    <div class="actions">
      <button class="primary">Save policy</button>
      @if(chosenId != null)
        <a href="/admin/sla-policies">Cancel</a>
        <button class="danger end" formaction="${path}/delete"
            data-confirm="Delete the policy? Its tickets keep their deadlines.">
          Delete
        </button>
      @endif
    </div>
  </form>
`)
