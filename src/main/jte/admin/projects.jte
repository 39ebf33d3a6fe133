@import dev.loopdesk.catalog.ProjectView
@import dev.loopdesk.platform.web.Form
@import java.util.List
@param Form form
@param List<ProjectView> projects
@template.layout.admin(
  title = "Projects",
  action = @`
    <a class="button primary" href="/admin/projects/new">Add project</a>
  `,
  content = @`
    @template.part.search(form = form, name = "search", hint = "Name, slug or description")
    @if(projects.isEmpty())
      <p class="notice">No project matches. Try a part of its name.</p>
    @endif
    <table class="list" hidden="${projects.isEmpty()}">
      <thead>
        <tr>
          <th>Project</th>
          <th>Repository</th>
          <th>Tickets</th>
          <th>Agents</th>
          <th>Approval</th>
        </tr>
      </thead>
      <tbody>
        @for(var project : projects)
          <tr>
            <td class="lead">
              <a href="/admin/projects/${project.id()}" dir="auto">${project.name()}</a>
              <span class="hint">
                <span class="mono">${project.prefix()}</span>${project.isActive() ? "" : " · takes no tickets"}
                @if(project.description() != null)· <bdi>${project.description()}</bdi>@endif
              </span>
            </td>
            <td>
              @if(project.forge() == null)
                <a href="/admin/projects/${project.id()}#repository">Connect one</a>
              @else
                ${project.forge().owner()}/${project.forge().repo()} on ${project.forge().kind().label()}
                @if(project.forge().lastTest() != null && !project.forge().lastTest().ok())
                  <span class="badge bad">Test failed</span>
                @endif
              @endif
            </td>
            <td class="line" data-label="Tickets">
              <a href="/tickets?tab=all&amp;project_id=${project.id()}">${project.ticketsCount()}</a>
            </td>
            <td class="line" data-label="Agents">
              <a href="/admin/projects/${project.id()}/agents">${project.agentsCount()}</a>
            </td>
            <td class="muted line" data-label="Approval">
              ${project.requireApproval() ? "Every ticket" : "When needed"}
            </td>
          </tr>
        @endfor
      </tbody>
    </table>
  `)
